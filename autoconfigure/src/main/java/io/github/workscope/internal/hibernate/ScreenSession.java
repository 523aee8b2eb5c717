package io.github.workscope.internal.hibernate;

import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import java.io.Serializable;
import java.util.Map;
import org.hibernate.CacheMode;
import org.hibernate.FlushMode;
import org.hibernate.Hibernate;
import org.hibernate.LockMode;
import org.hibernate.LockOptions;
import org.hibernate.StaleObjectStateException;
import org.hibernate.StaleStateException;
import org.hibernate.Transaction;
import org.hibernate.collection.spi.PersistentBag;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.creation.internal.SessionCreationOptions;
import org.hibernate.engine.spi.ActionQueue;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.ExceptionConverter;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.event.spi.DeleteContext;
import org.hibernate.event.spi.LoadEventListener;
import org.hibernate.event.spi.PersistContext;
import org.hibernate.internal.ExceptionConverterImpl;
import org.hibernate.internal.SessionFactoryImpl;
import org.hibernate.jdbc.ReturningWork;
import org.hibernate.jdbc.Work;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * A session that lives long and whose writes wait. Most of the time it has no transaction, so Hibernate itself writes
 * nothing. It refuses what Hibernate would let through all the same, and reports to its hooks whatever could lose an edit.
 */
@SuppressWarnings({"unchecked", "rawtypes", "deprecation", "removal"}) // Inherited from SessionImpl's signatures.
public final class ScreenSession extends QuerySession {

    private static final long serialVersionUID = 1L;

    @SuppressWarnings("NullAway.Init") // The hooks need the session, so they are set after it is made.
    private transient EntityHooks entities;

    @SuppressWarnings("NullAway.Init")
    private transient WriteHooks writes;

    private final transient DirtyCheckInterceptor dirtyCheck;
    private transient @Nullable ProvisionalIds provisionalIds;
    private boolean flushing;
    private boolean preparing;

    ScreenSession(
            SessionFactoryImpl factory,
            SessionCreationOptions options,
            SessionOwner owner,
            Traits traits,
            DirtyCheckInterceptor dirtyCheck) {
        super(factory, options, owner, traits);
        this.dirtyCheck = dirtyCheck;
    }

    /** Sets the hooks, before the first use. */
    public void setHooks(EntityHooks entityHooks, WriteHooks writeHooks, QueryHooks queryHooks) {
        queries = queryHooks;
        setHooks(entityHooks);
        entities = entityHooks;
        writes = writeHooks;
        dirtyCheck.setHooks(writeHooks);
    }

    @Override
    protected ActionQueue createActionQueue() {
        return new WatchedQueue(this, () -> writes);
    }

    /**
     * Hibernate would load a stale row to attach it to its exception. After a failed delete that makes a second object for the
     * row, and whatever is fetched with it would keep that one once the save has been undone.
     */
    @Override
    public ExceptionConverter getExceptionConverter() {
        return new ExceptionConverterImpl(this) {
            @Override
            protected PersistenceException wrapStaleStateException(StaleStateException stale) {
                return new OptimisticLockException(stale.getMessage(), stale, entityOf(stale));
            }
        };
    }

    /** An exception may be serialized, so Hibernate attaches only an entity that can be too. */
    private @Nullable Object entityOf(StaleStateException stale) {
        if (!(stale instanceof StaleObjectStateException row) || row.getIdentifier() == null) {
            return null;
        }
        EntityPersister persister = getFactory().getMappingMetamodel().findEntityDescriptor(row.getEntityName());
        if (persister == null) {
            return null;
        }
        EntityKey key = generateEntityKey(row.getIdentifier(), persister);
        Object held = getPersistenceContextInternal().getEntity(key);
        Object entity = held == null ? ((WatchedQueue) getActionQueue()).deletedUnder(key) : held;
        return entity instanceof Serializable ? entity : null;
    }

    @Override
    public boolean isOpen() {
        return super.isOpen() && !Callers.wouldQueueAnAddition();
    }

    @Override
    public void initializeCollection(PersistentCollection<?> collection, boolean writing) {
        super.initializeCollection(collection, writing);
        if (writing
                && collection instanceof PersistentBag<?> bag
                && getFactory()
                        .getMappingMetamodel()
                        .getCollectionDescriptor(bag.getRole())
                        .isInverse()) {
            FirstAdditions.watch(bag, entities);
        }
    }

    /** Takes deleted children out of the lists that were loaded only to add to them, where Hibernate would not meet them. */
    public void dropDeletedFromUnreadLists() {
        PersistenceContext context = getPersistenceContextInternal();
        if (!context.isNullifiableEntityKeysEmpty()) {
            context.forEachCollectionEntry((collection, entry) -> FirstAdditions.dropDeleted(collection), false);
        }
    }

    /** Hibernate cannot tell the entity of a row that is mapped to a {@code Map}, as those of Envers are, by its class. */
    @Override
    public EntityPersister getEntityPersister(@Nullable String entityName, Object entity) {
        EntityEntry entry = entityName == null && entity instanceof Map
                ? getPersistenceContextInternal().getEntry(entity)
                : null;
        return entry == null ? super.getEntityPersister(entityName, entity) : entry.getPersister();
    }

    // Entities that have no id yet

    @Override
    public Object getContextEntityIdentifier(Object entity) {
        Object id = super.getContextEntityIdentifier(entity);
        if ((id == null || ProvisionalIds.is(id)) && !getHibernateFlushMode().lessThan(FlushMode.AUTO)) {
            queries.beforeUsingUnsaved(entity);
        }
        if (!ProvisionalIds.is(id) || isTransactionInProgress()) {
            return id;
        }
        if (provisionalIds == null) {
            provisionalIds = new ProvisionalIds();
        }
        return provisionalIds.substituteFor(id, getEntityPersister(null, entity));
    }

    @Override
    public Object internalLoad(String entityName, Object id, boolean eager, boolean nullable) {
        Object waiting = provisionalIds == null ? null : provisionalIds.entityOf(entityName, id, this);
        return waiting != null ? waiting : super.internalLoad(entityName, id, eager, nullable);
    }

    @Override
    public void afterTransactionBegin() {
        provisionalIds = null;
        super.afterTransactionBegin();
    }

    /** Hibernate would count the proxy as loaded before it reports the missing row, and nothing could look at it after that. */
    @Override
    public Object immediateLoad(String entityName, Object id) {
        Object entity = super.immediateLoad(entityName, id);
        if (entity == null) {
            getFactory().getEntityNotFoundDelegate().handleEntityNotFound(entityName, id);
        }
        return entity;
    }

    // What would write or lock

    @Override
    public void checkTransactionNeededForUpdateOperation(String message) {
        checkMayWrite("flush, lock or run a bulk update");
        if (!flushing) {
            withoutAutoFlush(writes::beforePossibleFlush);
        }
    }

    @Override
    public void flush() {
        if (!writes.mayWrite() && queries.insteadOfFlush()) {
            return;
        }
        checkMayWrite("flush, lock or run a bulk update");
        withoutAutoFlush(writes::beforeFlush);
        boolean outer = flushing;
        flushing = true;
        try {
            UnloadedProxies.flushPast(this, () -> {
                super.flush();
                return true;
            });
        } finally {
            flushing = outer;
        }
    }

    /** Hibernate flushes by itself to delete a row whose id a new entity needs. A lock that would is refused earlier. */
    @Override
    public void forceFlush(EntityKey key) {
        if (getPersistenceContextInternal().getCascadeLevel() == 0) {
            checkMayWrite("give a new " + key.getPersister().getMappedClass().getSimpleName()
                    + " the id of one that it has deleted");
        }
        super.forceFlush(key);
    }

    @Override
    public void prepareForQueryExecution(boolean requiresTransaction) {
        if (requiresTransaction) {
            checkMayWrite("lock rows");
        }
        super.prepareForQueryExecution(requiresTransaction);
        beforeRead();
        beforeLookUp();
        withoutAutoFlush(writes::beforePossibleFlush);
    }

    @Override
    public @Nullable Object load(
            LoadEventListener.LoadType type, Object id, String entityName, LockOptions lock, Boolean readOnly) {
        if (lock != null) {
            checkTransactionNeededForLock(lock.getLockMode());
        }
        beforeRead();
        beforeLookUp();
        if (isBetweenOperations()) {
            operate(() -> entities.beforeFinding(entityName, id));
        }
        Object entity = operating(() -> super.load(type, id, entityName, lock, readOnly));
        if (entity != null && isBetweenOperations()) {
            operate(() -> entities.found(entity, type != LoadEventListener.GET));
        }
        return type == LoadEventListener.GET ? queries.found(entityName, id, entity) : entity;
    }

    @Override
    public void lock(Object entity, LockMode mode) {
        if (!locksAtTheSave(entity, mode)) {
            super.lock(entity, mode);
        }
    }

    @Override
    public void lock(Object entity, LockOptions options) {
        if (!locksAtTheSave(entity, options.getLockMode())) {
            super.lock(entity, options);
        }
    }

    /** What a preview reads and writes must not reach the second-level cache, whatever a query asks for. */
    @Override
    public CacheMode getCacheMode() {
        return writes != null && writes.isPreviewing() ? CacheMode.IGNORE : super.getCacheMode();
    }

    @Override
    public boolean isTransactionInProgress() {
        boolean inProgress = super.isTransactionInProgress();
        if (!inProgress && Callers.wouldPlanIndexing() && !writes.mayWrite()) {
            throw writes.writeRefused("change the search index");
        }
        return inProgress;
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
            return super.doReturningWork(connection -> work.execute(writes.guardedConnection(connection)));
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
        return writes.mayWrite() ? super.getTransaction() : writes.nominalTransaction();
    }

    // Queries from an entity's callbacks

    /** A callback may run a query, as an {@code AuditorAware} does. If that flushed, it would call the callback again. */
    @Override
    public FlushMode getHibernateFlushMode() {
        return isInsideHibernate() ? FlushMode.MANUAL : super.getHibernateFlushMode();
    }

    /** A query with a flush mode of its own would otherwise put back the one that was only shown to it. */
    @Override
    public void setHibernateFlushMode(FlushMode mode) {
        if (!isInsideHibernate()) {
            super.setHibernateFlushMode(mode);
        }
    }

    /** Runs a step of a save during which the queue is incomplete, unless such a step or a flush is running already. */
    public void withoutAutoFlush(Runnable step) {
        if (!isInsideHibernate()) {
            preparing = true;
            try {
                step.run();
            } finally {
                preparing = false;
            }
        }
    }

    @Override
    public boolean isOnItsOwn() {
        return super.isOnItsOwn() || isInsideHibernate();
    }

    /** Tells whether the session is flushing, or getting a flush ready. */
    public boolean isWriting() {
        return super.isTransactionInProgress() && isInsideHibernate();
    }

    /** The constructor sets the flush mode before there is a persistence context. */
    private boolean isInsideHibernate() {
        PersistenceContext context = getPersistenceContextInternal();
        return preparing || (context != null && (context.isFlushing() || context.getCascadeLevel() > 0));
    }

    // What takes entities out, or overwrites them

    @Override
    public void refresh(Object entity) {
        entities.aroundRefresh(entity, () -> operate(() -> super.refresh(entity)));
    }

    @Override
    public void refresh(Object entity, LockOptions lock) {
        entities.aroundRefresh(entity, () -> operate(() -> super.refresh(entity, lock)));
    }

    @Override
    public void clear() {
        operate(entities::insteadOfClear);
    }

    @Override
    public void evict(Object entity) {
        entities.beforeEvict(entity);
        super.evict(entity);
    }

    // What adds and removes entities

    @Override
    public void persist(Object entity) {
        if (entities.beforePersist(entity, false)) {
            operate(() -> super.persist(entity));
        }
    }

    @Override
    public void persist(String entityName, Object entity) {
        if (entities.beforePersist(entity, false)) {
            operate(() -> super.persist(entityName, entity));
        }
    }

    @Override
    public void persist(String entityName, Object entity, PersistContext context) {
        if (entities.beforePersist(entity, true)) {
            operate(() -> super.persist(entityName, entity, context));
        }
    }

    @Override
    public void persistOnFlush(String entityName, Object entity, PersistContext context) {
        entities.beforeFlushCascade(entity);
        super.persistOnFlush(entityName, entity, context);
    }

    @Override
    public <T> T merge(T entity) {
        return merged(entity, operating(() -> super.merge(entity)));
    }

    @Override
    public <T> T merge(String entityName, T entity) {
        return merged(entity, operating(() -> super.merge(entityName, entity)));
    }

    @Override
    public void remove(Object entity) {
        operate(() -> entities.remove(entity, () -> super.remove(entity)));
    }

    @Override
    public void delete(String entityName, Object entity, boolean cascadeDelete, DeleteContext transients) {
        entities.cascadeRemove(entity, () -> super.delete(entityName, entity, cascadeDelete, transients));
    }

    @Override
    public void removeOrphanBeforeUpdates(String entityName, Object entity) {
        entities.cascadeRemove(entity, () -> super.removeOrphanBeforeUpdates(entityName, entity));
    }

    void afterLoad(Object entity) {
        entities.afterLoad(entity);
    }

    @Override
    void beforeMultiLoad() {
        beforeLookUp();
        if (isBetweenOperations()) {
            entities.beforeMultiLoad();
        }
    }

    private void beforeLookUp() {
        if (!isOnItsOwn() && getPersistenceContextInternal().isLoadFinished()) {
            operate(entities::beforeLookUp);
        }
    }

    private <T> T merged(T source, T target) {
        if (source != target) {
            entities.afterMergingCopy(target);
        }
        return target;
    }

    private boolean locksAtTheSave(Object entity, LockMode mode) {
        if (mode != LockMode.OPTIMISTIC || writes.mayWrite()) {
            return false;
        }
        if (!contains(entity)) {
            throw new IllegalArgumentException("The entity to lock is not in this session");
        }
        entities.lockAtTheSave(Hibernate.unproxy(entity));
        return true;
    }

    private void checkMayWrite(String action) {
        if (!writes.mayWrite()) {
            throw writes.writeRefused(action);
        }
        super.checkTransactionNeededForUpdateOperation("No active transaction");
    }
}
