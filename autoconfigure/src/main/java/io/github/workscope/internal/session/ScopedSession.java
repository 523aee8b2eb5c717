package io.github.workscope.internal.session;

import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.registry.Operation;
import java.sql.Connection;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;
import org.hibernate.HibernateException;
import org.hibernate.LockOptions;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.creation.internal.SessionCreationOptions;
import org.hibernate.engine.spi.ActionQueue;
import org.hibernate.event.spi.LoadEventListener;
import org.hibernate.internal.SessionFactoryImpl;
import org.hibernate.internal.SessionImpl;
import org.hibernate.resource.jdbc.spi.LogicalConnectionImplementor;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.UnexpectedRollbackException;

/**
 * A session that only the thread inside its operation can use, and that holds a connection only for a transaction or a
 * statement.
 *
 * <p>It extends Hibernate's own class because proxies and collections call their session directly. A wrapper would not
 * see their lazy loads, and an event listener would see them only after the session's state had been touched.
 */
@SuppressWarnings({"unchecked", "rawtypes", "deprecation", "removal"}) // Inherited from SessionImpl's signatures.
abstract class ScopedSession extends SessionImpl {

    private static final long serialVersionUID = 1L;

    private final transient Operation operation;
    private transient @Nullable BatchLoaders loaders;
    private int borrowers;
    private boolean flushedForCommit;

    ScopedSession(SessionFactoryImpl factory, SessionCreationOptions options, Operation operation) {
        super(factory, options);
        this.operation = operation;
    }

    static void checkHeld(Operation operation) {
        if (!operation.isHeld()) {
            throw new WorkscopeException(operation + " has a session that was used from outside it, where another"
                    + " thread could be using it too. No SQL was run. "
                    + (operation.isScreen()
                            ? "Do this inside unitOfWork.run(...)."
                            : "Give that thread a call of its own."));
        }
    }

    @Override
    public Object immediateLoad(String entityName, Object id) {
        return lazily(() -> super.immediateLoad(entityName, id));
    }

    @Override
    public void initializeCollection(PersistentCollection<?> collection, boolean writing) {
        lazily(() -> {
            if (loaders != null && !isClosed()) {
                loaders.loadIfPlain(collection, this);
            }
            super.initializeCollection(collection, writing);
            return collection;
        });
    }

    /**
     * Hibernate builds a new loader for each load by id when a session's batch size is not its factory's. That costs
     * more than the query, and such a load has nothing to batch.
     */
    @Override
    public Object load(
            LoadEventListener.LoadType type, Object id, String entityName, LockOptions lock, Boolean readOnly) {
        int batchSize = getFetchBatchSize();
        setFetchBatchSize(getFactory().getSessionFactoryOptions().getDefaultBatchFetchSize());
        try {
            return super.load(type, id, entityName, lock, readOnly);
        } finally {
            setFetchBatchSize(batchSize);
        }
    }

    @Override
    public <T> T merge(T entity) {
        beforeMerge(entity);
        return super.merge(entity);
    }

    @Override
    public <T> T merge(String entityName, T entity) {
        beforeMerge(entity);
        return super.merge(entityName, entity);
    }

    /** The application is about to merge an entity. */
    abstract void beforeMerge(@Nullable Object entity);

    /** A batch of one update saves no round trip, and takes a little longer. Inserts leave the queue before it runs. */
    @Override
    public Integer getJdbcBatchSize() {
        ActionQueue queue = getActionQueue();
        return queue.numberOfUpdates() == 1 && queue.numberOfInsertions() == 0
                ? Integer.valueOf(1)
                : super.getJdbcBatchSize();
    }

    @Override
    public void afterOperation(boolean success) {
        super.afterOperation(success);
        releaseIdleConnection();
    }

    @Override
    public void flushBeforeTransactionCompletion() {
        if (!flushedForCommit) {
            super.flushBeforeTransactionCompletion();
        }
    }

    @Override
    public void afterTransactionBegin() {
        flushedForCommit = false;
        super.afterTransactionBegin();
    }

    /** Flushes for the last time in this transaction, so that the commit need not look for changes again. */
    final void flushForCommit() {
        flush();
        flushedForCommit = true;
    }

    /** Makes this session batch its lazy loads, where its factory does not. */
    final void batchLazyLoads(BatchLoaders shared) {
        loaders = shared;
        setFetchBatchSize(shared.batchSize());
    }

    final Operation operation() {
        return operation;
    }

    /** Lends the connection to plain JDBC code, until {@link #giveBack}. */
    final Connection borrow() {
        Connection connection = getJdbcCoordinator().getLogicalConnection().getPhysicalConnection();
        borrowers++;
        return connection;
    }

    final void giveBack() {
        borrowers--;
        releaseIdleConnection();
    }

    /** Releases the connection unless a transaction, an open result or plain JDBC code still needs it. */
    final void releaseIdleConnection() {
        if (operation.isHeld() && borrowers == 0 && !isClosed() && !isTransactionInProgress()) {
            LogicalConnectionImplementor connection = getJdbcCoordinator().getLogicalConnection();
            if (connection.isPhysicallyConnected()
                    && !connection.getResourceRegistry().hasRegisteredResources()) {
                connection.manualDisconnect();
            }
        }
    }

    /** Closes every open result and releases the connection, even a broken one. */
    final void releaseConnection() {
        borrowers = 0;
        LogicalConnectionImplementor connection = getJdbcCoordinator().getLogicalConnection();
        if (connection.isPhysicallyConnected()) {
            try {
                connection.getResourceRegistry().releaseResources();
                connection.manualDisconnect();
            } catch (HibernateException e) {
                LogFactory.getLog(ScopedSession.class).debug(operation + " released a broken connection", e);
            }
        }
    }

    /** Fails if PostgreSQL has aborted the transaction, whose commit would then report success and store nothing. */
    final void checkNotAborted() {
        LogicalConnectionImplementor connection = getJdbcCoordinator().getLogicalConnection();
        if (connection.isPhysicallyConnected() && Postgres.hasAborted(connection.getPhysicalConnection())) {
            throw new UnexpectedRollbackException(operation + " caught an SQL error and carried on, but PostgreSQL had"
                    + " already aborted the transaction. Nothing was stored. Let the error through, or run the"
                    + " statement that may fail in workscopes.runAndCommit(...).");
        }
    }

    /** Closes the session. Only its operation does this. */
    final void dispose() {
        releaseConnection();
        super.close();
    }

    @Override
    public void close() {
        throw new WorkscopeException(operation + " owns this session and closes it when it ends. The session is still"
                + " open and keeps its changes. Remove the call to close().");
    }

    private <R> R lazily(Supplier<R> load) {
        operation.lock();
        try {
            if (isClosed()) {
                operation.checkOpen();
            }
            return load.get();
        } finally {
            try {
                releaseIdleConnection();
            } finally {
                operation.unlock();
            }
        }
    }

    /** Makes a session from what Hibernate's own constructor needs. */
    @FunctionalInterface
    interface Constructor<S extends ScopedSession> {
        S create(SessionFactoryImpl factory, SessionCreationOptions options);
    }
}
