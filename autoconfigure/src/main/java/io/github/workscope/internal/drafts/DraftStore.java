package io.github.workscope.internal.drafts;

import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.spi.DraftException;
import io.github.workscope.internal.transaction.Database;
import io.github.workscope.internal.transaction.Outside;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hibernate.StatelessSession;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;

/** Reaches the drafts' table, which is in the database of the default transaction manager. Any thread may use it. */
final class DraftStore {

    private final ScopeRegistry registry;
    private final Database database;
    private final DraftSettings settings;

    DraftStore(ScopeRegistry registry, Database database, DraftSettings settings) {
        this.registry = registry;
        this.database = database;
        this.settings = settings;
    }

    Database database() {
        return database;
    }

    /** Returns the table as a save sees it, in its transaction. */
    DraftTable in(Connection connection) {
        return new DraftTable(connection, settings, registry.instant());
    }

    /**
     * Runs statements that commit by themselves, whatever transaction the thread has. The connection comes from Hibernate, so it is
     * the tenant's where a save's would be.
     */
    <R extends @Nullable Object> R query(Function<DraftTable, R> work) {
        Runnable back = Outside.leave(registry);
        try (StatelessSession session = database.factory().openStatelessSession()) {
            return session.doReturningWork(connection -> committing(connection, work));
        } catch (DataAccessException | PersistenceException e) {
            throw new DraftException(
                    DraftException.Kind.UNAVAILABLE,
                    "The table of drafts could not be read or written, so what this call changed may not be stored. Earlier changes are kept. Try again when the database is back: the screen then shows what is stored.",
                    e);
        } finally {
            back.run();
        }
    }

    void update(Consumer<DraftTable> work) {
        this.<@Nullable Object>query(table -> {
            work.accept(table);
            return null;
        });
    }

    private <R extends @Nullable Object> R committing(Connection connection, Function<DraftTable, R> work)
            throws SQLException {
        if (connection.getAutoCommit()) {
            return work.apply(in(connection));
        }
        try {
            R result = work.apply(in(connection));
            connection.commit();
            return result;
        } catch (RuntimeException e) {
            connection.rollback();
            throw e;
        }
    }
}
