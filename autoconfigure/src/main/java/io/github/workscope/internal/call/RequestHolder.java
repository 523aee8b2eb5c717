package io.github.workscope.internal.call;

import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.changes.Changes;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.ScopedSession;
import io.github.workscope.internal.hibernate.SessionHooks;
import io.github.workscope.internal.hibernate.SessionOpener;
import io.github.workscope.internal.hibernate.SessionOwner;
import io.github.workscope.internal.registry.Operation;
import io.github.workscope.internal.transaction.Database;
import jakarta.persistence.EntityManager;
import java.sql.Connection;
import java.util.List;
import java.util.function.Supplier;
import org.hibernate.FlushMode;
import org.hibernate.Hibernate;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Holds a web request's session, which its transactions and calls share, and keeps rejected input from being written. */
final class RequestHolder extends CallHolder implements SessionHooks {

    private final Operation request;
    private final Runnable beforeIdleUse;
    private final Supplier<List<Object>> rejectedTargets;
    private boolean readOnlyTransaction;
    private boolean customIsolation;

    /**
     * Creates a holder.
     *
     * @param beforeIdleUse runs whenever the session is asked for outside a transaction, or to begin one
     * @param rejectedTargets lists the objects that hold rejected input
     */
    RequestHolder(
            Database database, Operation request, Runnable beforeIdleUse, Supplier<List<Object>> rejectedTargets) {
        super(database, request);
        this.request = request;
        this.beforeIdleUse = beforeIdleUse;
        this.rejectedTargets = rejectedTargets;
    }

    @Override
    protected ScopedSession open(SessionOpener opener, SessionOwner owner) {
        return opener.open(owner, this);
    }

    @Override
    public EntityManager getEntityManager() {
        if (isIdle()) {
            beforeIdleUse.run();
        }
        return super.getEntityManager();
    }

    boolean isIdle() {
        return !isTransactionActive();
    }

    /** The request keeps its session, as it does after a plain read-only transaction. */
    @Override
    void afterReadOnlyTransaction() {}

    /** A request retires a session only because its entities hold rejected input. */
    @Override
    public boolean beforeMerge(Object entity) {
        for (ScopedSession session : retiredSessions()) {
            if (session.contains(entity)
                    && Changes.isPending(
                            Hibernate.unproxy(entity),
                            new SessionEdits(session, database().mappings()))) {
                throw rejected(entity, "Check the BindingResult before saving.");
            }
        }
        return true;
    }

    @Override
    public void cascadeMerge(Object entity, Runnable merge) {
        beforeMerge(entity);
        merge.run();
    }

    /** Input that is rejected inside a transaction comes too late for that transaction to get a fresh session. */
    @Override
    public void beforeCommit() {
        ScopedSession session = session();
        for (Object target : rejectedTargets.get()) {
            if (session.getHibernateFlushMode() != FlushMode.MANUAL
                    && session.getPersistenceContextInternal().isEntryFor(Hibernate.unproxy(target))) {
                throw rejected(target, "Reject input before the transaction begins.");
            }
        }
    }

    @Override
    public void transactionEnded(boolean committed) {
        readOnlyTransaction = TransactionSynchronizationManager.isCurrentTransactionReadOnly();
        customIsolation = TransactionSynchronizationManager.getCurrentTransactionIsolationLevel() != null;
    }

    /**
     * Spring calls this when a transaction has ended, which is the moment to give the connection back. Spring resets a
     * connection's isolation and read-only flag only later, and only if it is still held, so that is done here too.
     */
    @Override
    public void clear() {
        ScopedSession session = sessionIfOpen();
        Connection connection = session == null ? null : session.connectionIfHeld();
        if (session != null && connection != null) {
            Integer usual = customIsolation
                    ? session.getJdbcServices().getExtractedMetaDataSupport().getTransactionIsolation()
                    : null;
            DataSourceUtils.resetConnectionAfterTransaction(connection, usual, readOnlyTransaction);
            session.releaseConnection();
        }
        super.clear();
    }

    private WorkscopeException rejected(Object entity, String fix) {
        return new WorkscopeException(
                request + " tried to save a " + Hibernate.getClass(entity).getSimpleName()
                        + " that holds input which binding or validation rejected. Nothing was stored. " + fix);
    }
}
