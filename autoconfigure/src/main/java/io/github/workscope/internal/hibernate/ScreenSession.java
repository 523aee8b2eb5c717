package io.github.workscope.internal.hibernate;

import org.hibernate.LockOptions;
import org.hibernate.PropertyAccessException;
import org.hibernate.Transaction;
import org.hibernate.engine.creation.internal.SessionCreationOptions;
import org.hibernate.engine.spi.ActionQueue;
import org.hibernate.event.spi.DeleteContext;
import org.hibernate.event.spi.LoadEventListener;
import org.hibernate.event.spi.PersistContext;
import org.hibernate.internal.SessionFactoryImpl;
import org.hibernate.jdbc.ReturningWork;
import org.hibernate.jdbc.Work;

/**
 * A session that lives long and whose writes wait. Most of the time it has no transaction, so Hibernate itself writes
 * nothing. It refuses what Hibernate would let through all the same, and reports to its hooks whatever could lose an edit.
 */
@SuppressWarnings({"unchecked", "rawtypes", "deprecation", "removal"}) // Inherited from SessionImpl's signatures.
public final class ScreenSession extends ScopedSession {

    private static final long serialVersionUID = 1L;

    @SuppressWarnings("NullAway.Init") // The hooks need the session, so they are set after it is made.
    private transient EntityHooks entities;

    @SuppressWarnings("NullAway.Init")
    private transient WriteHooks writes;

    ScreenSession(SessionFactoryImpl factory, SessionCreationOptions options, SessionOwner owner) {
        super(factory, options, owner);
    }

    /** Sets the hooks, before the first use. */
    public void setHooks(EntityHooks entityHooks, WriteHooks writeHooks) {
        setHooks(entityHooks);
        entities = entityHooks;
        writes = writeHooks;
    }

    @Override
    protected ActionQueue createActionQueue() {
        return new WatchedQueue(this, () -> writes);
    }

    @Override
    public boolean isOpen() {
        return super.isOpen() && !QueuedAdditions.isCollectionAsking();
    }

    // What would write or lock

    @Override
    public void checkTransactionNeededForUpdateOperation(String message) {
        checkMayWrite("flush, lock or run a bulk update");
    }

    @Override
    public void prepareForQueryExecution(boolean requiresTransaction) {
        if (requiresTransaction) {
            checkMayWrite("lock rows");
        }
        super.prepareForQueryExecution(requiresTransaction);
        writes.beforeFlush();
    }

    @Override
    public Object load(
            LoadEventListener.LoadType type, Object id, String entityName, LockOptions lock, Boolean readOnly) {
        if (lock != null) {
            checkTransactionNeededForLock(lock.getLockMode());
        }
        return super.load(type, id, entityName, lock, readOnly);
    }

    @Override
    public void doWork(Work work) {
        doReturningWork(connection -> {
            work.execute(connection);
            return null;
        });
    }

    @Override
    public Object doReturningWork(ReturningWork work) {
        try {
            return super.doReturningWork(connection ->
                    work.execute(writes.mayWrite() ? connection : writes.connectionWhileWaiting(connection)));
        } finally {
            releaseIdleConnection();
        }
    }

    @Override
    public Transaction beginTransaction() {
        checkMayWrite("begin a transaction");
        return super.beginTransaction();
    }

    @Override
    public Transaction getTransaction() {
        return writes.mayWrite() ? super.getTransaction() : writes.transactionWhileWaiting();
    }

    // What takes entities out, or overwrites them

    @Override
    public void refresh(Object entity) {
        entities.beforeRefresh();
        super.refresh(entity);
    }

    @Override
    public void refresh(Object entity, LockOptions lock) {
        entities.beforeRefresh();
        super.refresh(entity, lock);
    }

    @Override
    public void clear() {
        entities.insteadOfClear();
    }

    @Override
    public void evict(Object entity) {
        entities.beforeEvict(entity);
        super.evict(entity);
    }

    // What adds and removes entities

    @Override
    public void persist(Object entity) {
        entities.beforePersist(entity, false);
        try {
            super.persist(entity);
        } catch (PropertyAccessException e) {
            throw !writes.mayWrite() && ProvisionalIds.caused(e)
                    ? writes.writeRefused("give an entity the id of another that has none yet")
                    : e;
        }
    }

    @Override
    public void persist(String entityName, Object entity) {
        entities.beforePersist(entity, false);
        super.persist(entityName, entity);
    }

    @Override
    public void persist(String entityName, Object entity, PersistContext context) {
        entities.beforePersist(entity, true);
        super.persist(entityName, entity, context);
    }

    @Override
    public void persistOnFlush(String entityName, Object entity, PersistContext context) {
        entities.beforeFlushCascade(entity);
        super.persistOnFlush(entityName, entity, context);
    }

    @Override
    public void remove(Object entity) {
        entities.remove(entity, () -> super.remove(entity));
    }

    @Override
    public void delete(String entityName, Object entity, boolean cascadeDelete, DeleteContext transients) {
        entities.cascadeRemove(entity, () -> super.delete(entityName, entity, cascadeDelete, transients));
    }

    @Override
    public void removeOrphanBeforeUpdates(String entityName, Object entity) {
        entities.cascadeRemove(entity, () -> super.removeOrphanBeforeUpdates(entityName, entity));
    }

    private void checkMayWrite(String action) {
        if (!writes.mayWrite()) {
            throw writes.writeRefused(action);
        }
        super.checkTransactionNeededForUpdateOperation("No active transaction");
        writes.beforeFlush();
    }
}
