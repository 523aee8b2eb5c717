package io.github.workscope.internal.session;

import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.checkpoint.Changes;
import io.github.workscope.internal.registry.Operation;
import java.util.List;
import org.hibernate.Hibernate;
import org.hibernate.engine.creation.internal.SessionCreationOptions;
import org.hibernate.event.spi.MergeContext;
import org.hibernate.internal.SessionFactoryImpl;
import org.hibernate.resource.jdbc.spi.LogicalConnectionImplementor;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The session of a call or a web request. */
@SuppressWarnings({"unchecked", "rawtypes", "deprecation", "removal"}) // Inherited from SessionImpl's signatures.
final class CallSession extends ScopedSession {

    private static final long serialVersionUID = 1L;

    private final transient List<CallSession> rejected;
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
    public <T> T merge(T entity) {
        checkNotRejected(entity);
        return super.merge(entity);
    }

    @Override
    public void merge(String entityName, Object entity, MergeContext copied) {
        checkNotRejected(entity);
        super.merge(entityName, entity, copied);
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
                throw new WorkscopeException(operation() + " tried to save a "
                        + Hibernate.getClass(entity).getSimpleName()
                        + " that holds input which binding or validation rejected. Nothing was stored. Check the"
                        + " BindingResult before saving.");
            }
        }
    }
}
