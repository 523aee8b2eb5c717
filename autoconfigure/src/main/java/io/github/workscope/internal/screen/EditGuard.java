package io.github.workscope.internal.screen;

import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.changes.Changes;
import io.github.workscope.internal.changes.Graph;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.hibernate.EntityHooks;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.merge.Merge;
import io.github.workscope.internal.registry.ScreenOperation;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.event.spi.PersistContext;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;
import org.springframework.lang.Contract;

/** Closes the ways in which a session loses edits, and shows the restore points each entity before it is changed. */
final class EditGuard implements EntityHooks {

    private final ScreenOperation screen;
    private final ScreenSession session;
    private final SessionEdits edits;
    private final ScreenState state;
    private final RestorePoints restorePoints;

    /** While the application removes an entity: the children that it has given to another parent. */
    private @Nullable Predicate<Object> movedOutOfRemoved;

    EditGuard(
            ScreenOperation screen,
            ScreenSession session,
            SessionEdits edits,
            ScreenState state,
            RestorePoints restorePoints) {
        this.screen = screen;
        this.session = session;
        this.edits = edits;
        this.state = state;
        this.restorePoints = restorePoints;
    }

    @Override
    public void beforePersist(Object entity, boolean byCascade) {
        beforeChange(entity);
        insertAwaitedIdsFor(entity);
        if (!byCascade) {
            edits.cascaded().requested(entity);
        } else if (!(entity instanceof HibernateProxy) && !isTracked(entity)) {
            edits.cascaded().persisted(entity);
        }
    }

    @Override
    public void beforeFlushCascade(Object entity) {
        ifSaving(writes -> writes.deletions().beforeCascade(entity));
        beforeChange(entity);
        insertAwaitedIdsFor(entity);
    }

    /**
     * Merging an entity that is already here would swap its new children for copies, and later edits of the originals
     * would be lost. So they are persisted as they are.
     */
    @Override
    public void beforeMerge(Object entity) {
        edits.cascaded().requested(entity);
        if (session.contains(entity)) {
            for (Object reached : Graph.cascade(List.of(entity), CascadingActions.MERGE, session)) {
                if (!isTracked(reached) && Entities.isNew(reached, session)) {
                    session.persist(session.bestGuessEntityName(reached), reached, PersistContext.create());
                }
            }
        }
        beforeOverwrite(entity);
    }

    @Override
    public void cascadeMerge(Object entity, Runnable merge) {
        beforeOverwrite(entity);
        edits.cascaded().merging(merge);
    }

    @Override
    public void remove(Object entity, Runnable removal) {
        beforeRemove(entity);
        Predicate<Object> outer = movedOutOfRemoved;
        movedOutOfRemoved = isEntity(entity) ? Orphans.movedOutOf(entity, edits) : outer;
        try {
            removal.run();
        } finally {
            movedOutOfRemoved = outer;
        }
    }

    /** Hibernate would delete a child that has only moved to another parent. */
    @Override
    public void cascadeRemove(Object entity, Runnable deletion) {
        if (!hasMoved(entity)) {
            beforeRemove(entity);
            deletion.run();
        }
    }

    @Override
    public void beforeEvict(Object entity) {
        for (Object reached : Graph.cascade(List.of(entity), CascadingActions.EVICT, session)) {
            if (isTracked(reached) && Changes.isPending(reached, session)) {
                throw new WorkscopeException(
                        screen + " cannot detach a " + reached.getClass().getSimpleName()
                                + " that has unsaved changes. It stays attached and keeps them. Save or revert first.");
            }
        }
        ifSaving(SaveWrites::beforeEntitiesLeave);
    }

    @Override
    public void beforeRefresh() {
        ifSaving(SaveWrites::beforeEntitiesLeave);
    }

    /** Callers clear a session to see fresh rows. A screen gives them that without detaching anything. */
    @Override
    public void insteadOfClear() {
        // Spring also clears after a rollback, and there the failed save puts the entities back by itself.
        if (state.writesOn(session) == null || session.isTransactionInProgress()) {
            ifSaving(SaveWrites::beforeEntitiesLeave);
            Merge.all(edits, Merge.Mode.REFRESH);
        }
    }

    @Override
    public void transactionEnded(boolean committed) {
        ifSaving(writes -> writes.transactionEnded(committed));
    }

    private boolean hasMoved(Object entity) {
        if (movedOutOfRemoved != null) {
            return movedOutOfRemoved.test(entity);
        }
        SaveWrites writes = state.writesOn(session);
        return writes == null
                ? Orphans.moved(edits).test(entity)
                : writes.deletions().hasMoved(entity);
    }

    /** An entity that is persisted during a save may need the id of one whose insert was waiting. */
    private void insertAwaitedIdsFor(Object entity) {
        if (!isTracked(entity)) {
            ifSaving(SaveWrites::insertAwaitedIds);
        }
    }

    private void beforeOverwrite(Object entity) {
        if (isEntity(entity) && Hibernate.isInitialized(entity)) {
            Object source = Hibernate.unproxy(entity);
            EntityPersister persister = session.getEntityPersister(null, source);
            Object id = persister.getIdentifier(source, session);
            Object target = id == null
                    ? null
                    : session.getPersistenceContextInternal().getEntity(session.generateEntityKey(id, persister));
            beforeChange(target);
            if (target != null) {
                ifSaving(writes -> writes.beforeOverwrite(target));
            }
        }
    }

    /** Hibernate can delete a row without loading it, which would leave nothing to undo or to compare. */
    private void beforeRemove(Object entity) {
        Hibernate.initialize(entity);
        beforeChange(entity);
        ifSaving(SaveWrites::insertAwaitedIds);
    }

    private void beforeChange(@Nullable Object entity) {
        screen.checkHeld();
        if (isEntity(entity)) {
            restorePoints.beforeChange(edits, entity);
        }
    }

    private void ifSaving(Consumer<SaveWrites> action) {
        SaveWrites writes = state.writesOn(session);
        if (writes != null) {
            action.accept(writes);
        }
    }

    private boolean isTracked(Object entity) {
        return session.getPersistenceContextInternal().isEntryFor(entity);
    }

    /** Hibernate has its own errors for null and for objects that are not entities. */
    @Contract("null -> false")
    private boolean isEntity(@Nullable Object object) {
        return object instanceof HibernateProxy
                || (object != null
                        && session.getFactory().getMappingMetamodel().findEntityDescriptor(object.getClass()) != null);
    }
}
