package io.github.workscope.internal.session;

import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.checkpoint.Changes;
import io.github.workscope.internal.registry.Operation;
import java.util.List;
import java.util.function.Supplier;
import org.hibernate.FlushMode;
import org.hibernate.Hibernate;
import org.hibernate.engine.creation.internal.SessionCreationOptions;
import org.hibernate.event.spi.MergeContext;
import org.hibernate.internal.SessionFactoryImpl;
import org.hibernate.resource.jdbc.spi.LogicalConnectionImplementor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The session of a call or a web request. */
@SuppressWarnings({"unchecked", "rawtypes", "deprecation", "removal"}) // Inherited from SessionImpl's signatures.
final class CallSession extends ScopedSession {

    private static final long serialVersionUID = 1L;

    private final transient List<CallSession> rejected;
    private transient Supplier<List<Object>> rejectedTargets = List::of;
    private boolean readOnlyTransaction;
    private boolean customIsolation;

    /**
     * Opens a session.
     *
     * @param rejected the request's earlier sessions, whose entities hold input that must not be saved
     */
    CallSession(
            SessionFactoryImpl factory,
            SessionCreationOptions options,
            Operation operation,
            List<CallSession> rejected) {
        super(factory, options, operation);
        this.rejected = rejected;
    }

    @Override
    void beforeMerge(@Nullable Object entity) {
        if (entity != null) {
            checkNotRejected(entity);
        }
    }

    @Override
    public void merge(String entityName, Object entity, MergeContext copied) {
        checkNotRejected(entity);
        super.merge(entityName, entity, copied);
    }

    /** Sets what lists the objects onto which a request bound input that was then rejected. */
    void refuseToCommit(Supplier<List<Object>> targets) {
        rejectedTargets = targets;
    }

    /** Input that is rejected inside a transaction comes too late for that transaction to get a fresh session. */
    @Override
    public void beforeTransactionCompletion() {
        for (Object target : rejectedTargets.get()) {
            if (getHibernateFlushMode() != FlushMode.MANUAL
                    && getPersistenceContextInternal().isEntryFor(Hibernate.unproxy(target))) {
                throw rejected(target, "Reject input before the transaction begins.");
            }
        }
        super.beforeTransactionCompletion();
    }

    @Override
    public void afterTransactionCompletion(boolean successful, boolean delayed) {
        readOnlyTransaction = TransactionSynchronizationManager.isCurrentTransactionReadOnly();
        customIsolation = TransactionSynchronizationManager.getCurrentTransactionIsolationLevel() != null;
        super.afterTransactionCompletion(successful, delayed);
    }

    /** Undoes what the transaction set on the connection, which Spring does only if it is still held, and releases it. */
    void releaseAfterTransaction() {
        LogicalConnectionImplementor logical = getJdbcCoordinator().getLogicalConnection();
        if (logical.isPhysicallyConnected()) {
            Integer usual = customIsolation
                    ? getJdbcServices().getExtractedMetaDataSupport().getTransactionIsolation()
                    : null;
            DataSourceUtils.resetConnectionAfterTransaction(
                    logical.getPhysicalConnection(), usual, readOnlyTransaction);
            releaseConnection();
        }
    }

    private void checkNotRejected(Object entity) {
        for (CallSession session : rejected) {
            if (session.contains(entity) && Changes.isPending(Hibernate.unproxy(entity), session)) {
                throw rejected(entity, "Check the BindingResult before saving.");
            }
        }
    }

    private WorkscopeException rejected(Object entity, String fix) {
        return new WorkscopeException(
                operation() + " tried to save a " + Hibernate.getClass(entity).getSimpleName()
                        + " that holds input which binding or validation rejected. Nothing was stored. " + fix);
    }
}
