package io.github.workscope.internal.session;

import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.checkpoint.Changes;
import io.github.workscope.internal.checkpoint.GoneRows;
import io.github.workscope.internal.checkpoint.Graph;
import io.github.workscope.internal.checkpoint.LongSession;
import io.github.workscope.internal.checkpoint.Merge;
import io.github.workscope.internal.registry.Operation;
import java.util.List;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.LockOptions;
import org.hibernate.PropertyAccessException;
import org.hibernate.action.internal.DelayedPostInsertIdentifier;
import org.hibernate.engine.creation.internal.SessionCreationOptions;
import org.hibernate.engine.internal.ForeignKeys;
import org.hibernate.engine.spi.ActionQueue;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.event.spi.DeleteContext;
import org.hibernate.event.spi.MergeContext;
import org.hibernate.event.spi.PersistContext;
import org.hibernate.internal.SessionFactoryImpl;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;
import org.springframework.lang.Contract;

/**
 * A screen's session. It closes the ways in which a session loses edits, and tells the screen of each one in time.
 */
@SuppressWarnings({"unchecked", "rawtypes", "deprecation", "removal"}) // Inherited from SessionImpl's signatures.
final class DraftSession extends WaitingSession implements LongSession {

    private static final long serialVersionUID = 1L;

    private final transient SessionDraft draft;
    private final transient CascadedInserts cascaded = new CascadedInserts();
    private transient @Nullable GoneRows goneRows;
    private transient @Nullable Deletions deletions;

    DraftSession(SessionFactoryImpl factory, SessionCreationOptions options, Operation screen, SessionDraft draft) {
        super(factory, options, screen, draft.joined());
        this.draft = draft;
    }

    @Override
    public Set<Object> persistedByCascade() {
        return cascaded.entities();
    }

    @Override
    public GoneRows goneRows() {
        if (goneRows == null) {
            goneRows = new GoneRows(this);
        }
        return goneRows;
    }

    CascadedInserts cascaded() {
        return cascaded;
    }

    Deletions deletions() {
        if (deletions == null) {
            deletions = new Deletions(this, draft);
        }
        return deletions;
    }

    @Override
    protected ActionQueue createActionQueue() {
        return new WatchedQueue(this);
    }

    // What would lose edits

    @Override
    public boolean isOpen() {
        return super.isOpen() && !QueuedAdditions.isCollectionAsking();
    }

    @Override
    public void refresh(Object entity) {
        beforeEntitiesLeave();
        super.refresh(entity);
    }

    @Override
    public void refresh(Object entity, LockOptions lock) {
        beforeEntitiesLeave();
        super.refresh(entity, lock);
    }

    /** Callers clear a session to see fresh rows. A screen gives them that without detaching anything. */
    @Override
    public void clear() {
        // Spring also clears after a rollback, which the save undoes by itself.
        if (save() == null || isTransactionInProgress()) {
            refreshAll();
        }
    }

    void refreshAll() {
        beforeEntitiesLeave();
        Merge.all(this, Merge.Mode.REFRESH);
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
    void beforeMerge(@Nullable Object entity) {
        cascaded.requested(entity);
        if (entity != null && contains(entity)) {
            for (Object reached : Graph.cascade(List.of(entity), CascadingActions.MERGE, this)) {
                if (!getPersistenceContextInternal().isEntryFor(reached)
                        && ForeignKeys.isTransient(null, reached, null, this)) {
                    persist(bestGuessEntityName(reached), reached, PersistContext.create());
                }
            }
        }
        beforeOverwrite(entity);
    }

    @Override
    public void merge(String entityName, Object entity, MergeContext copied) {
        beforeOverwrite(entity);
        cascaded.merging(() -> super.merge(entityName, entity, copied));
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
        cascaded.queued(entity);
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
        SaveWrites save = save();
        if (save != null) {
            save.beforeEntitiesLeave();
        }
    }

    private void beforePersist(@Nullable Object entity, boolean byCascade) {
        beforeChange(entity);
        insertAwaitedIds(entity);

        if (!byCascade) {
            cascaded.requested(entity);
        } else if (entity != null
                && !(entity instanceof HibernateProxy)
                && !getPersistenceContextInternal().isEntryFor(entity)) {
            cascaded.persisted(entity);
        }
    }

    /** Hibernate tries to give an entity with {@code @MapsId} the stand-in for an id that only a save can produce. */
    private RuntimeException explain(PropertyAccessException failure) {
        return save() == null
                        && String.valueOf(failure.getMessage()).contains(DelayedPostInsertIdentifier.class.getName())
                ? saveRequired("give an entity the id of another that has none yet")
                : failure;
    }

    /** An entity that is persisted during a save may need the id of one whose insert was waiting. */
    private void insertAwaitedIds(@Nullable Object entity) {
        SaveWrites save = save();
        if (save != null && !getPersistenceContextInternal().isEntryFor(entity)) {
            save.insertAwaitedIds();
        }
    }

    private void beforeOverwrite(@Nullable Object entity) {
        if (isEntity(entity) && Hibernate.isInitialized(entity)) {
            Object source = Hibernate.unproxy(entity);
            EntityPersister persister = getEntityPersister(null, source);
            Object id = persister.getIdentifier(source, this);
            Object target =
                    id == null ? null : getPersistenceContextInternal().getEntity(generateEntityKey(id, persister));
            beforeChange(target);
            SaveWrites save = save();
            if (save != null && target != null) {
                save.beforeOverwrite(target);
            }
        }
    }

    /** Hibernate can delete a row without loading it, which would leave nothing to undo or to compare. */
    private void beforeRemove(@Nullable Object entity) {
        Hibernate.initialize(entity);
        beforeChange(entity);
        SaveWrites save = save();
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
