package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.workscope.Conflict;
import io.github.workscope.SaveConflictException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.Workscopes;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;

/**
 * Gives a test one screen, another writer ("they"), and a second connection that reads what is stored. Tests share
 * their tables, so each looks only at the rows that it made.
 */
abstract class WithAScreen {

    /** A name that no other test's rows have. */
    final String unique = UUID.randomUUID().toString();

    Application application;
    Workscopes workscopes;
    EntityManager entityManager;
    UnitOfWork screen;

    void openScreen(Application running) {
        application = running;
        workscopes = bean(Workscopes.class);
        entityManager = bean(EntityManager.class);
        screen = workscopes.open();
    }

    @AfterEach
    void discardScreen() {
        if (screen != null) {
            screen.discard();
        }
    }

    <T> T bean(Class<T> type) {
        return application.context().getBean(type);
    }

    /** Commits a new entity through plain Hibernate, and returns it detached. */
    <T> T given(T entity) {
        they(theirs -> theirs.persist(entity));
        return entity;
    }

    /** Commits work through plain Hibernate, on a connection of its own. */
    void they(Consumer<EntityManager> work) {
        bean(EntityManagerFactory.class).runInTransaction(work);
    }

    <T extends Row> void theyEdit(T row, Consumer<T> edit) {
        they(theirs -> edit.accept(find(theirs, row)));
    }

    void theyDelete(Row row) {
        they(theirs -> theirs.remove(find(theirs, row)));
    }

    /** Returns the screen's own object for a row. */
    <T extends Row> T load(T row) {
        return screen.call(() -> find(entityManager, row));
    }

    @SuppressWarnings("unchecked")
    static <T extends Row> T find(EntityManager source, T row) {
        return (T) source.find(row.getClass(), row.id);
    }

    /** Saves, and returns the conflicts that must stop the save. */
    List<Conflict> saveConflicts() {
        return assertThatExceptionOfType(SaveConflictException.class)
                .isThrownBy(screen::save)
                .actual()
                .getConflicts();
    }

    /** Saves where a conflict is as right as success, and tells which it was. */
    boolean savesWithoutConflict() {
        try {
            screen.save();
            return true;
        } catch (SaveConflictException conflict) {
            return false;
        }
    }

    /** Returns each row of a query as its columns' texts, joined by spaces. */
    List<String> stored(String query, Object... arguments) {
        return application.database().observer().queryForList(query, arguments).stream()
                .map(row -> String.join(
                        " ", row.values().stream().map(String::valueOf).toList()))
                .toList();
    }

    /** Returns the columns of an entity's row, or nothing if it is gone. The table is named after the class. */
    List<String> stored(Row row, String columns) {
        String table = row.getClass()
                .getSimpleName()
                .replaceAll("(?<=.)(?=[A-Z])", "_")
                .toLowerCase(Locale.ROOT);
        return stored("select " + columns + " from " + table + " where id = ?", row.id);
    }
}
