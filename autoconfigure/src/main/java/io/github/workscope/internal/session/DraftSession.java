package io.github.workscope.internal.session;

import io.github.workscope.Change;
import io.github.workscope.SaveRequiredException;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.checkpoint.Changes;
import io.github.workscope.internal.checkpoint.Graph;
import io.github.workscope.internal.checkpoint.Merge;
import io.github.workscope.internal.registry.Operation;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.LockOptions;
import org.hibernate.PropertyAccessException;
import org.hibernate.Transaction;
import org.hibernate.action.internal.DelayedPostInsertIdentifier;
import org.hibernate.engine.creation.internal.SessionCreationOptions;
import org.hibernate.engine.internal.ForeignKeys;
import org.hibernate.engine.spi.ActionQueue;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.event.spi.DeleteContext;
import org.hibernate.event.spi.LoadEventListener;
import org.hibernate.event.spi.MergeContext;
import org.hibernate.event.spi.PersistContext;
import org.hibernate.internal.SessionFactoryImpl;
import org.hibernate.jdbc.ReturningWork;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;
import org.springframework.lang.Contract;

/**
 * A screen's session. Outside a save it has no transaction, so Hibernate itself writes nothing; this class turns
 * Hibernate's refusals into ones that teach, and closes the ways in which a session loses edits.
 */
@SuppressWarnings({"unchecked", "rawtypes", "deprecation", "removal"}) // Inherited from SessionImpl's signatures.
final class DraftSession extends ScopedSession {

    private static final long serialVersionUID = 1L;

    private final transient SessionDraft draft;
    private final transient Set<Object> persistedByCascade = Collections.newSetFromMap(new IdentityHashMap<>(2));
    private transient @Nullable SaveWrites save;
    private transient @Nullable Deletions deletions;

    DraftSession(SessionFactoryImpl factory, SessionCreationOptions options, Operation screen, SessionDraft draft) {
        super(factory, options, screen);
        this.draft = draft;
    }

    Set<Object> persistedByCascade() {
        return persistedByCascade;
    }

    Deletions deletions() {
        if (deletions == null) {
            deletions = new Deletions(this, draft);
        }
        return deletions;
    }

    List<Change> changes() {
        return new Changes(this).all(persistedByCascade);
    }

    /** The writes of the save that is running on this session, if one is. */
    @Nullable
    SaveWrites save() {
        return save;
    }

    void setSave(@Nullable SaveWrites save) {
        this.save = save;
    }

    SaveRequiredException saveRequired(String action) {
        return new SaveRequiredException(
                operation() + " tried to " + action + " outside a save. It had no effect, and the"
                        + " screen keeps its changes. Do it inside unitOfWork.save(() -> ...), or in a view model method that"
                        + " is declared @Transactional.");
    }

    @Override
    protected ActionQueue createActionQueue() {
        return new WatchedQueue(this);
    }

    // What cannot wait for a save

    @Override
    public void checkTransactionNeededForUpdateOperation(String message) {
        requireSave("flush, lock or run a bulk update");
    }

    @Override
    public void prepareForQueryExecution(boolean requiresTransaction) {
        if (requiresTransaction) {
            requireSave("lock rows");
        }
        super.prepareForQueryExecution(requiresTransaction);
        beforeFlush();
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
    public void doWork(org.hibernate.jdbc.Work work) {
        doReturningWork(connection -> {
            work.execute(connection);
            return null;
        });
    }

    @Override
    public Object doReturningWork(ReturningWork work) {
        try {
            return super.doReturningWork(
                    connection -> work.execute(save == null ? GuardedConnection.of(connection, this) : connection));
        } finally {
            releaseIdleConnection();
        }
    }

    @Override
    public Transaction beginTransaction() {
        requireSave("begin a transaction");
        return super.beginTransaction();
    }

    @Override
    public Transaction getTransaction() {
        return save == null ? StandInTransaction.of(this, draft.joined()) : super.getTransaction();
    }

    @Override
    public void afterTransactionCompletion(boolean successful, boolean delayed) {
        if (save != null) {
            save.completing(successful);
        }
        super.afterTransactionCompletion(successful, delayed);
    }

    // What would lose edits

    /** Callers clear a session to see fresh rows. A screen gives them that without detaching anything. */
    @Override
    public void clear() {
        // Spring also clears after a rollback, which the save undoes by itself.
        if (save == null || isTransactionInProgress()) {
            beforeEntitiesLeave();
            Merge.all(this, Merge.Mode.REFRESH);
        }
    }

    @Override
    public void evict(Object entity) {
        for (Object reached : Graph.cascade(List.of(entity), CascadingActions.EVICT, this)) {
            if (getPersistenceContextInternal().isEntryFor(reached) && Changes.isPending(reached, this)) {
                throw new WorkscopeException(
                        operation() + " cannot detach a " + reached.getClass().getSimpleName()
                                + " that has unsaved changes. It stays attached and keeps them. Save or revert first.");
            }
        }
        beforeEntitiesLeave();
        super.evict(entity);
    }

    // What a checkpoint must see before it happens

    @Override
    public void persist(Object entity) {
        beforePersist(entity, false);
        try {
            super.persist(entity);
        } catch (PropertyAccessException e) {
            throw explain(e);
        }
    }

    @Override
    public void persist(String entityName, Object entity) {
        beforePersist(entity, false);
        super.persist(entityName, entity);
    }

    @Override
    public void persist(String entityName, Object entity, PersistContext context) {
        beforePersist(entity, true);
        super.persist(entityName, entity, context);
    }

    @Override
    public void persistOnFlush(String entityName, Object entity, PersistContext context) {
        deletions().beforeCascade(entity);
        beforeChange(entity);
        insertAwaitedIds(entity);
        super.persistOnFlush(entityName, entity, context);
    }

    /**
     * Merging an entity that is already here would swap its new children for copies, and later edits of the originals
     * would be lost. So they are persisted as they are.
     */
    @Override
    public <T> T merge(T entity) {
        if (entity != null && contains(entity)) {
            for (Object reached : Graph.cascade(List.of(entity), CascadingActions.MERGE, this)) {
                if (!getPersistenceContextInternal().isEntryFor(reached)
                        && ForeignKeys.isTransient(null, reached, null, this)) {
                    persist(bestGuessEntityName(reached), reached, PersistContext.create());
                }
            }
        }
        beforeMerge(entity);
        return super.merge(entity);
    }

    @Override
    public void merge(String entityName, Object entity, MergeContext copied) {
        beforeMerge(entity);
        super.merge(entityName, entity, copied);
    }

    @Override
    public void remove(Object entity) {
        beforeRemove(entity);
        if (isEntity(entity)) {
            deletions().removing(entity, () -> super.remove(entity));
        } else {
            super.remove(entity);
        }
    }

    @Override
    public void delete(String entityName, Object entity, boolean cascadeDelete, DeleteContext transients) {
        if (!deletions().hasMoved(entity)) {
            beforeRemove(entity);
            super.delete(entityName, entity, cascadeDelete, transients);
        }
    }

    @Override
    public void removeOrphanBeforeUpdates(String entityName, Object entity) {
        if (!deletions().hasMoved(entity)) {
            beforeRemove(entity);
            super.removeOrphanBeforeUpdates(entityName, entity);
        }
    }

    void beforeInsert(Object entity) {
        draft.marks().beforeInsert(this, entity);
    }

    /** Spring Data ignores the deletion of an entity with no id, though here its insert is waiting. */
    boolean removeIfAwaitingId(Object entity) {
        EntityEntry entry = getPersistenceContextInternal().getEntry(entity);
        boolean awaiting = entry != null && entry.getId() instanceof DelayedPostInsertIdentifier;
        if (awaiting) {
            remove(entity);
        }
        return awaiting;
    }

    private void beforeEntitiesLeave() {
        if (save != null) {
            save.catchUp();
        }
    }

    private void requireSave(String action) {
        if (save == null) {
            throw saveRequired(action);
        }
        super.checkTransactionNeededForUpdateOperation("No active transaction");
        beforeFlush();
    }

    /** Every flush comes after this, whether the application asks for it or a query does. */
    private void beforeFlush() {
        if (save != null) {
            save.insertAwaitedIds();
            deletions().beforeFlush();
        }
    }

    private void beforePersist(@Nullable Object entity, boolean byCascade) {
        beforeChange(entity);
        insertAwaitedIds(entity);

        if (!byCascade) {
            persistedByCascade.remove(entity);
        } else if (entity != null
                && !(entity instanceof HibernateProxy)
                && !getPersistenceContextInternal().isEntryFor(entity)) {
            persistedByCascade.add(entity);
        }
    }

    /** Hibernate tries to give an entity with {@code @MapsId} the stand-in for an id that only a save can produce. */
    private RuntimeException explain(PropertyAccessException failure) {
        return save == null
                        && String.valueOf(failure.getMessage()).contains(DelayedPostInsertIdentifier.class.getName())
                ? saveRequired("give an entity the id of another that has none yet")
                : failure;
    }

    /** An entity that is persisted during a save may need the id of one whose insert was waiting. */
    private void insertAwaitedIds(@Nullable Object entity) {
        if (save != null && !getPersistenceContextInternal().isEntryFor(entity)) {
            save.insertAwaitedIds();
        }
    }

    private void beforeMerge(@Nullable Object entity) {
        if (isEntity(entity) && Hibernate.isInitialized(entity)) {
            Object source = Hibernate.unproxy(entity);
            EntityPersister persister = getEntityPersister(null, source);
            Object id = persister.getIdentifier(source, this);
            beforeChange(
                    id == null ? null : getPersistenceContextInternal().getEntity(generateEntityKey(id, persister)));
        }
    }

    /** Hibernate can delete a row without loading it, which would leave nothing to undo or to compare. */
    private void beforeRemove(@Nullable Object entity) {
        Hibernate.initialize(entity);
        beforeChange(entity);
        if (save != null) {
            save.insertAwaitedIds();
        }
    }

    private void beforeChange(@Nullable Object entity) {
        checkHeld(operation());
        if (isEntity(entity)) {
            draft.marks().beforeChange(this, entity);
        }
    }

    @Contract("null -> false")
    private boolean isEntity(@Nullable Object object) {
        return object instanceof HibernateProxy
                || (object != null
                        && getFactory().getMappingMetamodel().findEntityDescriptor(object.getClass()) != null);
    }
}
