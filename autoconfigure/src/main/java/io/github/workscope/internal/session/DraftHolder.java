package io.github.workscope.internal.session;

import io.github.workscope.internal.registry.Operation;
import java.sql.Connection;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.ConnectionHandle;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * A screen's place on the thread for one database. Outside a save it tells Spring that a transaction is running, so every
 * other transaction joins it and none commits.
 */
final class DraftHolder extends SessionHolder<DraftSession> implements ScreenResource {

    private final SessionDraft draft;
    private final Guard guard = new Guard();
    private @Nullable Object savingConnection;

    DraftHolder(Database database, Operation screen, SessionDraft draft) {
        super(database, screen, (factory, options) -> new DraftSession(factory, options, screen, draft));
        this.draft = draft;
    }

    @Override
    public boolean isSynchronizedWithTransaction() {
        return !isSaving() || super.isSynchronizedWithTransaction();
    }

    /** Spring asks this once for each transaction that begins, and gives no other sign of one that joins. */
    @Override
    protected boolean isTransactionActive() {
        if (isSaving()) {
            return super.isTransactionActive();
        }
        draft.joined().beginning();
        return true;
    }

    @Override
    void opened(DraftSession session) {
        draft.marks().cover(session);
    }

    /** Hibernate asks for no transaction before it calls a procedure, or runs a native update as a query. */
    @Override
    void beforeStatement(String sql) {
        if (!isSaving() && Sql.isWrite(sql)) {
            throw session().saveRequired("call a procedure or run an update");
        }
    }

    void bind() {
        TransactionSynchronizationManager.bindResource(database().key(), this);
        bindConnection();
    }

    /** Binds the save's connection during a save, and the guard otherwise. */
    void bindConnection() {
        DataSource dataSource = database().dataSource();
        if (dataSource != null
                && (savingConnection != null || !TransactionSynchronizationManager.hasResource(dataSource))) {
            TransactionSynchronizationManager.unbindResourceIfPossible(dataSource);
            TransactionSynchronizationManager.bindResource(
                    dataSource, savingConnection == null ? guard : savingConnection);
        }
    }

    /** Makes way for the holder that the manager binds when it begins a real transaction. */
    void unbindConnection() {
        DataSource dataSource = database().dataSource();
        savingConnection = null;
        if (dataSource != null) {
            TransactionSynchronizationManager.unbindResourceIfPossible(dataSource);
        }
    }

    /** Remembers that holder, for a call that leaves the screen during the save and comes back. */
    void noteSavingConnection() {
        DataSource dataSource = database().dataSource();
        savingConnection = dataSource == null ? null : TransactionSynchronizationManager.getResource(dataSource);
    }

    void releaseConnection() {
        DraftSession session = sessionIfOpen();
        guard.forgetConnection();
        if (session != null) {
            session.releaseConnection();
        }
    }

    private boolean isSaving() {
        DraftSession session = sessionIfOpen();
        return session != null && session.save() != null;
    }

    /** Lends the session's own connection to {@code JdbcTemplate}, so a screen never needs two. */
    private final class Guard extends ConnectionHolder implements ScreenResource {

        Guard() {
            super(new ConnectionHandle() {
                @Override
                public Connection getConnection() {
                    DraftSession session = (DraftSession) getEntityManager();
                    checkTenant();
                    return GuardedConnection.of(session.borrow(), session);
                }

                @Override
                public void releaseConnection(Connection connection) {
                    session().giveBack();
                }
            });
            setSynchronizedWithTransaction(true);
            setTransactionActive(true);
        }

        /** The screen keeps track of failed transactions itself, and a mark here would never be cleared. */
        @Override
        public boolean isRollbackOnly() {
            return false;
        }

        void forgetConnection() {
            while (isOpen()) {
                released();
            }
        }
    }
}
