package io.github.workscope.internal.hibernate;

import io.github.workscope.internal.vendor.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;
import org.hibernate.HibernateException;
import org.hibernate.LockOptions;
import org.hibernate.SharedStatelessSessionBuilder;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.creation.internal.SessionCreationOptions;
import org.hibernate.engine.jdbc.connections.spi.JdbcConnectionAccess;
import org.hibernate.engine.spi.ActionQueue;
import org.hibernate.event.spi.LoadEventListener;
import org.hibernate.event.spi.MergeContext;
import org.hibernate.internal.SessionFactoryImpl;
import org.hibernate.internal.SessionImpl;
import org.hibernate.jdbc.ReturningWork;
import org.hibernate.jdbc.Work;
import org.hibernate.resource.jdbc.spi.LogicalConnectionImplementor;
import org.jspecify.annotations.Nullable;

/**
 * A session that only its owner's thread can use, and that holds a connection only for a transaction or a
 * statement.
 *
 * <p>It extends Hibernate's own class because proxies and collections call their session directly. A wrapper would not
 * see their lazy loads, and an event listener would see them only after the session's state had been touched.
 */
@SuppressWarnings({"unchecked", "rawtypes", "deprecation", "removal"}) // Inherited from SessionImpl's signatures.
public class ScopedSession extends SessionImpl {

    private static final long serialVersionUID = 1L;

    private final transient SessionOwner owner;
    private transient SessionHooks hooks = SessionHooks.NONE;
    private final transient Traits traits;
    private @Nullable Boolean countsBatchedRows;
    private int borrowers;
    private int ownWork;
    private boolean flushedForCommit;
    private boolean hasStatelessSession;
    private Commit commit = Commit.NOT_SENT;
    private transient @Nullable Runnable lastStep;

    /** How far the commit of the latest transaction has come. */
    public enum Commit {
        /** The database has not been asked to commit. */
        NOT_SENT,
        /** It has been asked, and has not confirmed it. */
        SENT,
        /** It has confirmed the commit. */
        CONFIRMED
    }

    ScopedSession(SessionFactoryImpl factory, SessionCreationOptions options, SessionOwner owner, Traits traits) {
        super(factory, options);
        this.owner = owner;
        this.traits = traits;
    }

    final void setHooks(SessionHooks hooks) {
        this.hooks = hooks;
    }

    @Override
    protected ActionQueue createActionQueue() {
        return new VersionCheckedQueue(this);
    }

    @Override
    public Object immediateLoad(String entityName, Object id) {
        return lazily(() -> super.immediateLoad(entityName, id));
    }

    @Override
    public void initializeCollection(PersistentCollection<?> collection, boolean writing) {
        lazily(() -> {
            super.initializeCollection(collection, writing);
            return collection;
        });
    }

    /**
     * Hibernate builds a new loader for each load by id when a session's batch size is not its factory's. That costs
     * more than the query, and such a load has nothing to batch.
     */
    @Override
    public @Nullable Object load(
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
        return needsMerge(entity) ? super.merge(entity) : entity;
    }

    @Override
    public <T> T merge(String entityName, T entity) {
        return needsMerge(entity) ? super.merge(entityName, entity) : entity;
    }

    @Override
    public void merge(String entityName, Object entity, MergeContext copied) {
        hooks.cascadeMerge(entity, () -> super.merge(entityName, entity, copied));
    }

    @Override
    public void beforeTransactionCompletion() {
        hooks.beforeCommit();
        if (lastStep != null) {
            lastStep.run();
        }
        super.beforeTransactionCompletion();
        commit = Commit.SENT;
    }

    @Override
    public JdbcConnectionAccess getJdbcConnectionAccess() {
        return new OwnedConnections(super.getJdbcConnectionAccess(), owner);
    }

    @Override
    public void afterTransactionCompletion(boolean successful, boolean delayed) {
        commit = successful ? Commit.CONFIRMED : commit;
        lastStep = null;
        hooks.transactionEnded(successful);
        super.afterTransactionCompletion(successful, delayed);
    }

    /**
     * Sends a lone update unbatched, since a batch of one saves no round trip and takes a little longer. Hibernate runs
     * the inserts first and then drops them from the queue, so they keep their batches.
     *
     * <p>Nothing is batched if the driver would not say which statement of a batch found no row. Nor are the
     * statements after the updates if a collection is deleted softly: in a batch Hibernate expects that to change one row. Nor are those of
     * a stateless session that shares the connection, whose queries would not send the batch first.
     */
    @Override
    public Integer getJdbcBatchSize() {
        ActionQueue queue = getActionQueue();
        return (queue.numberOfUpdates() == 1 && queue.numberOfInsertions() == 0)
                        || !countsBatchedRows()
                        || (hasStatelessSession
                                && !getPersistenceContextInternal().isFlushing())
                        || (traits.softDeletesCollections()
                                && queue.numberOfUpdates() + queue.numberOfInsertions() == 0)
                ? Integer.valueOf(1)
                : super.getJdbcBatchSize();
    }

    /** A lazy load asks this after it has given up its turn, when the open results may be another thread's. */
    @Override
    public boolean isTransactionInProgress() {
        return super.isTransactionInProgress()
                || ((!owner.isHeld() || hasOpenResults()) && Callers.wouldCloseResults());
    }

    /** See {@link Callers#wouldCloseResults}. */
    @Override
    public void afterOperation(boolean success) {
        if (!success || !hasOpenResults()) {
            super.afterOperation(success);
        }
        releaseIdleConnection();
    }

    @Override
    public SharedStatelessSessionBuilder statelessWithOptions() {
        hasStatelessSession = true;
        return super.statelessWithOptions();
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
        commit = Commit.NOT_SENT;
        lastStep = null;
        super.afterTransactionBegin();
    }

    /** Flushes for the last time in this transaction, so that the commit need not look for changes again. */
    public final void flushForCommit() {
        flush();
        flushedForCommit = true;
    }

    /** Runs a step when the running transaction is about to commit, after all that its manager does first. */
    public final void beforeCommitRun(Runnable step) {
        lastStep = step;
    }

    /** Tells how far the commit of the latest transaction has come. */
    public final Commit commit() {
        return commit;
    }

    /** Tells whether the session is loading lazily, reading rows again or writing, and not running the application's query. */
    public boolean isOnItsOwn() {
        return ownWork > 0;
    }

    /** Counts what the session runs as its own work, until the returned action is run. */
    final Runnable beginOwnWork() {
        ownWork++;
        return () -> ownWork--;
    }

    final void beforeRead() {
        owner.beforeRead();
    }

    /** What is particular to this session's database. */
    public final Vendor vendor() {
        return traits.vendor();
    }

    /** Counts the entities in memory. */
    public final int entityCount() {
        return getPersistenceContextInternal().getNumberOfManagedEntities();
    }

    /** Returns the connection if the session holds one now. */
    public final @Nullable Connection connectionIfHeld() {
        LogicalConnectionImplementor connection = getJdbcCoordinator().getLogicalConnection();
        return connection.isPhysicallyConnected() ? connection.getPhysicalConnection() : null;
    }

    /** Returns the connection, fetching one if the session holds none. */
    public final Connection physicalConnection() {
        return getJdbcCoordinator().getLogicalConnection().getPhysicalConnection();
    }

    /** Runs JDBC code of our own on the connection, with Hibernate's exceptions. */
    public final <R extends @Nullable Object> R onConnection(String failure, ReturningWork<R> work) {
        try {
            return work.execute(physicalConnection());
        } catch (SQLException e) {
            throw getJdbcServices().getSqlExceptionHelper().convert(e, failure);
        }
    }

    /** Like {@link #onConnection}, with no result. */
    public final void useConnection(String failure, Work work) {
        onConnection(failure, connection -> {
            work.execute(connection);
            return connection;
        });
    }

    /** Tells whether a result is open, or plain JDBC code has the connection. */
    public final boolean isConnectionInUse() {
        return borrowers > 0 || hasOpenResults();
    }

    /** Lends the connection to plain JDBC code, until {@link #giveBack}. */
    public final Connection borrow() {
        Connection connection = physicalConnection();
        borrowers++;
        return connection;
    }

    /** Ends a loan. */
    public final void giveBack() {
        borrowers--;
        releaseIdleConnection();
    }

    /** Releases the connection unless a transaction, an open result or plain JDBC code still needs it. */
    public final void releaseIdleConnection() {
        if (owner.isHeld() && borrowers == 0 && !isClosed() && !owner.needsConnection() && !isTransactionInProgress()) {
            LogicalConnectionImplementor connection = getJdbcCoordinator().getLogicalConnection();
            if (connection.isPhysicallyConnected() && !hasOpenResults()) {
                owner.beforeRelease();
                connection.manualDisconnect();
            }
        }
    }

    /** Closes every open result and releases the connection, even a broken one. */
    public final void releaseConnection() {
        borrowers = 0;
        LogicalConnectionImplementor connection = getJdbcCoordinator().getLogicalConnection();
        if (connection.isPhysicallyConnected()) {
            try {
                connection.getResourceRegistry().releaseResources();
                owner.beforeRelease();
                connection.manualDisconnect();
            } catch (HibernateException e) {
                LogFactory.getLog(ScopedSession.class).debug("A session released a broken connection", e);
            }
        }
    }

    /** Closes the session. Only its owner does this. */
    public final void dispose() {
        try {
            releaseConnection();
        } finally {
            super.close();
        }
    }

    @Override
    public void close() {
        throw owner.closeRefused();
    }

    final @Nullable Integer configuredBatchSize() {
        return super.getJdbcBatchSize();
    }

    private boolean hasOpenResults() {
        return getJdbcCoordinator().getLogicalConnection().getResourceRegistry().hasRegisteredResources();
    }

    private boolean needsMerge(@Nullable Object entity) {
        return entity == null || hooks.beforeMerge(entity);
    }

    /** Outside a transaction nothing is written, and the question is not worth a connection. */
    private boolean countsBatchedRows() {
        if (countsBatchedRows == null && isTransactionInProgress()) {
            countsBatchedRows = onConnection("could not read the driver's settings", vendor()::countsBatchedRows);
        }
        return !Boolean.FALSE.equals(countsBatchedRows);
    }

    private <R> R lazily(Supplier<R> load) {
        owner.lock();
        try {
            if (isClosed()) {
                owner.explainClosed();
            }
            ownWork++;
            try {
                owner.beforeRead();
                return load.get();
            } finally {
                ownWork--;
            }
        } finally {
            try {
                releaseIdleConnection();
            } finally {
                owner.unlock();
            }
        }
    }

    /** What is particular to the sessions of one factory. */
    record Traits(Vendor vendor, boolean softDeletesCollections) {}
}
