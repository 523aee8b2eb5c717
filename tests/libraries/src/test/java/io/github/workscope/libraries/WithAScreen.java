package io.github.workscope.libraries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.zaxxer.hikari.HikariDataSource;
import io.github.workscope.SaveRequiredException;
import io.github.workscope.Screen;
import io.github.workscope.Workscopes;
import jakarta.persistence.EntityManager;
import java.sql.SQLException;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Gives a test one screen, one stored book, and another writer ("they") whose connection also reads what is stored. Every
 * step taken through this class checks afterwards that nothing holds a connection, whether it returned or threw. Tests
 * share their tables, so each looks only at the rows that it made.
 */
abstract class WithAScreen {

    /** The id of a stored book with the title "loaded". */
    String id;

    Screen<Beans.Form> screen;
    Beans.TransactionalService service;
    EntityManager entityManager;

    private HikariDataSource pool;
    private int leakedByEarlierTests;

    Application application() {
        return Application.PLAIN;
    }

    @BeforeEach
    void openScreen() throws SQLException {
        pool = bean(DataSource.class).unwrap(HikariDataSource.class);
        leakedByEarlierTests = pool.getHikariPoolMXBean().getActiveConnections();
        service = bean(Beans.TransactionalService.class);
        entityManager = bean(EntityManager.class);
        id = givenBook();
        screen = bean(Workscopes.class).open(Beans.Form.class);
    }

    @AfterEach
    void discardScreen() {
        if (screen != null) {
            step(screen::discard);
        }
    }

    <T> T bean(Class<T> type) {
        return application().bean(type);
    }

    /** Makes one call on the screen's view model. */
    <R> R onScreen(Supplier<R> work) {
        try {
            return screen.viewModel().call(work);
        } finally {
            assertIdle();
        }
    }

    void runOnScreen(Runnable work) {
        onScreen(() -> {
            work.run();
            return null;
        });
    }

    void save() {
        step(screen::save);
    }

    void save(Runnable work) {
        step(() -> screen.save(work));
    }

    void in(Transaction transaction, Runnable work) {
        step(() -> {
            switch (transaction) {
                case PLAIN_SPRING -> service.run(work);
                case CALL -> bean(Beans.Call.class).run(work);
                case SAVE -> screen.save(work);
                case TRANSACTIONAL_VIEW_MODEL_METHOD -> screen.viewModel().save(work);
            }
        });
    }

    /** Runs work in a transaction that fails once the work is done and flushed. */
    void failIn(Transaction transaction, Runnable work) {
        assertThatExceptionOfType(Failure.class)
                .isThrownBy(() -> in(transaction, () -> {
                    work.run();
                    entityManager.flush();
                    throw new Failure();
                }));
    }

    /** Runs work in a service that joins the screen, and fails once the work is done. */
    void failInAService(Runnable work) {
        assertThatExceptionOfType(Failure.class)
                .isThrownBy(() -> runOnScreen(() -> service.run(() -> {
                    work.run();
                    throw new Failure();
                })));
    }

    /** Asserts that the screen refuses work outside a save. A library may wrap the refusal in an exception of its own. */
    void assertNeedsASave(Runnable work) {
        Throwable thrown = catchThrowable(() -> runOnScreen(work));
        assertThat(thrown).as("the refusal").isNotNull();
        if (!(NestedExceptionUtils.getMostSpecificCause(thrown) instanceof SaveRequiredException)) {
            throw new AssertionError("Expected a SaveRequiredException, but got " + thrown, thrown);
        }
        assertIdle();
    }

    void step(Runnable work) {
        try {
            work.run();
        } finally {
            assertIdle();
        }
    }

    int connectionsInUse() {
        return pool.getHikariPoolMXBean().getActiveConnections() - leakedByEarlierTests;
    }

    private void assertIdle() {
        assertThat(connectionsInUse()).as("connections in use while idle").isZero();
        assertThat(TransactionSynchronizationManager.getResourceMap())
                .as("resources left on the thread")
                .isEmpty();
    }

    JdbcTemplate observer() {
        return application().database().observer();
    }

    /** Stores a book, and returns its id. */
    String givenBook() {
        Book book = new Book();
        observer().update("insert into book (id, version, title) values (?, 0, ?)", book.id, book.title);
        return book.id;
    }

    /** Returns the current session's object for the test's book. */
    Book book() {
        return entityManager.find(Book.class, id);
    }

    void theyRename(String title) {
        observer().update("update book set title = ?, version = version + 1 where id = ?", title, id);
    }

    String storedTitle() {
        return storedTitle(id);
    }

    String storedTitle(String book) {
        return observer().queryForObject("select title from book where id = ?", String.class, book);
    }

    static final class Failure extends RuntimeException {}
}
