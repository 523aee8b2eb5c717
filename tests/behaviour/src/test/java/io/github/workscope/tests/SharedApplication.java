package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.UnitOfWork;
import io.github.workscope.Workscopes;
import io.github.workscope.test.WorkscopeExtension;
import io.github.workscope.testdb.TestDatabase;
import io.github.workscope.tests.domain.Accounts;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Boards;
import io.github.workscope.tests.domain.Cards;
import io.github.workscope.tests.domain.Note;
import io.github.workscope.tests.domain.Notes;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.hibernate.SessionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** For tests on the one shared application, whose pool has two connections. Each starts from the same few rows. */
@SpringBootTest
@ContextConfiguration(classes = {Domain.class, Fixtures.class, Faults.class})
@ExtendWith(WorkscopeExtension.class)
public abstract class SharedApplication {

    protected static final TestDatabase DATABASE = TestDatabase.create();

    /** Reads and writes through a connection that the application knows nothing of. */
    protected final JdbcTemplate observer = DATABASE.observer();

    @Autowired
    protected ConfigurableApplicationContext context;

    @Autowired
    protected Workscopes workscopes;

    @Autowired
    protected Boards boards;

    @Autowired
    protected Cards cards;

    @Autowired
    protected Notes notes;

    @Autowired
    protected Accounts accounts;

    @Autowired
    protected EntityManager entityManager;

    @Autowired
    protected JdbcTemplate jdbc;

    @Autowired
    protected Fixtures.Services services;

    @Autowired
    protected Fixtures.Journal journal;

    @Autowired
    protected Faults faults;

    @DynamicPropertySource
    static void database(DynamicPropertyRegistry properties) {
        connect(properties, DATABASE);
    }

    static void connect(DynamicPropertyRegistry properties, TestDatabase database) {
        properties.add("spring.datasource.url", database::url);
        properties.add("spring.datasource.username", database::username);
        properties.add("spring.datasource.password", database::password);
    }

    @BeforeEach
    protected void resetRows() {
        observer.execute("""
                delete from card; delete from board_labels; delete from board; delete from note_tags; delete from note;
                delete from account; delete from contract; delete from contract_aud;
                alter table note drop constraint if exists one_code;
                alter table note add constraint one_code unique (code) deferrable initially deferred;
                insert into note (id, text, code) values (-1, 'n1', 'taken'), (-2, 'n2', null);
                insert into board (id, version, name, cover_id) values (-1, 0, 'one', -1), (-2, 0, 'two', null);
                insert into card (id, version, title, board_id) values (-2, 0, 'a', -1), (-1, 0, 'b', -1);
                insert into account (id, version, balance) values (1, 0, 100), (2, 0, 0);
                """);
        context.getBean(SessionFactory.class).getCache().evictAllRegions();
        context.getBean(SessionFactory.class).getStatistics().clear();
        journal.clear();
        faults.disarm();
    }

    @AfterEach
    protected void nothingIsLeft() {
        Leaks.assertNone(context);
    }

    protected Board board(UnitOfWork unit, long id) {
        return unit.call(() -> boards.findById(id).orElseThrow());
    }

    protected Note note(UnitOfWork unit, long id) {
        return unit.call(() -> notes.findById(id).orElseThrow());
    }

    protected List<String> column(String sql) {
        return observer.queryForList(sql, String.class);
    }

    protected List<String> boardNames() {
        return column("select name from board order by id desc");
    }

    protected List<String> cardTitles() {
        return column("select title from card order by id");
    }

    protected List<String> noteTexts() {
        return column("select text from note order by text");
    }

    protected List<String> balances() {
        return column("select balance from account order by id");
    }

    /** Runs code on another thread, and rethrows what it throws. */
    protected static <R> R elsewhere(Supplier<R> code) {
        try {
            return CompletableFuture.supplyAsync(code, task -> new Thread(task).start())
                    .join();
        } catch (CompletionException e) {
            throw (RuntimeException) e.getCause();
        }
    }

    protected static void waitFor(CountDownLatch latch) {
        try {
            assertThat(latch.await(60, TimeUnit.SECONDS)).isTrue();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
