package io.github.workscope.internal.screen;

import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.changes.Changes;
import io.github.workscope.internal.changes.FormerParents;
import io.github.workscope.internal.changes.Graph;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.Parents;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.changes.UncheckedWrites;
import io.github.workscope.internal.checkpoint.Deletes;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.hibernate.EntityHooks;
import io.github.workscope.internal.hibernate.ProvisionalIds;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.mapping.Values;
import io.github.workscope.internal.merge.Disputes;
import io.github.workscope.internal.merge.LinkUndo;
import io.github.workscope.internal.merge.Merge;
import io.github.workscope.internal.merge.ReturnedChildren;
import io.github.workscope.internal.reads.DraftQueries;
import io.github.workscope.internal.registry.ScreenOperation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.commons.logging.LogFactory;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.event.spi.PersistContext;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.jspecify.annotations.Nullable;
import org.springframework.lang.Contract;

/** Closes the ways in which a session loses edits, and shows the restore points each entity before it is changed. */
final class EditGuard implements EntityHooks {

    private final ScreenOperation screen;
    private final ScreenSession session;
    private final SessionEdits edits;
    private final Disputes disputes;
    private final ScreenState state;
    private final RestorePoints restorePoints;
    private final DraftQueries queries;

    /** The children that Hibernate would wrongly delete in the running removal or flush. Null until it is needed. */
    private @Nullable Predicate<Object> spared;

    private int removals;

    EditGuard(
            ScreenOperation screen,
            ScreenSession session,
            SessionEdits edits,
            Disputes disputes,
            ScreenState state,
            RestorePoints restorePoints,
            DraftQueries queries) {
        this.screen = screen;
        this.session = session;
        this.edits = edits;
        this.disputes = disputes;
        this.state = state;
        this.restorePoints = restorePoints;
        this.queries = queries;
    }

    @Override
    public void afterLoad(Object entity) {
        edits.mapping(entity).takeSnapshot(entity, session);
        edits.ownValues().note(entity);
        ifSaving(writes -> writes.clears().loaded(entity));
    }

    @Override
    public boolean beforePersist(Object entity, boolean byCascade) {
        beforeChange(entity);
        if (!byCascade && isEntity(entity) && Hibernate.isInitialized(entity)) {
            LinkUndo.giveBack(Hibernate.unproxy(entity), edits);
        }
        if (!isEntity(entity) || entity instanceof HibernateProxy) {
            return true;
        }
        if (!isTracked(entity)) {
            beforeAdding(entity);
            if (byCascade && mustWaitForAnId(entity)) {
                // The save's flush cascades to it again.
                return false;
            }
            checkIdCanBeGiven(entity);
        }
        if (!byCascade) {
            requested(entity);
        } else if (!isTracked(entity) || (!edits.isStored(entity) && Parents.own(entity, edits))) {
            edits.cascaded().persisted(entity);
        }
        return true;
    }

    /** A flush would take back the deletion of an entity that it cascades to. */
    @Override
    public void beforeFlushCascade(Object entityOrProxy) {
        Object entity = Values.loaded(entityOrProxy);
        SaveWrites writes = state.writesOn(session);
        if (entity != null
                && edits.isDeleted(entity)
                && (writes == null || !writes.pending().orphans().isAdopted(entity))) {
            throw writes == null ? SaveWrites.stillHeld(screen, entity) : writes.stillHeld(entity);
        }
        beforeChange(entityOrProxy);
    }

    /**
     * Merging an entity that is already here would swap its new children for copies, and later edits of the originals
     * would be lost. So they are persisted as they are, and Hibernate has work to do only if there are detached ones.
     */
    @Override
    public boolean beforeMerge(Object entity) {
        screen.keeper().checkUsable(entity);
        if (!isEntity(entity) || !Hibernate.isInitialized(entity)) {
            return true;
        }
        beforeAdding(entity);
        List<Object> reached = Graph.cascade(List.of(entity), CascadingActions.MERGE, edits);
        boolean managed = session.contains(entity) || isNewInItsParent(reached);
        for (Object other : reached) {
            if (!managed) {
                checkIdCanBeGiven(other);
            } else if (!isTracked(other) && Entities.isNew(other, session)) {
                session.persist(session.bestGuessEntityName(other), other, PersistContext.create());
            }
        }
        if (managed) {
            requested(reached.get(0));
        }
        beforeOverwrite(entity);
        return !managed || reached.stream().anyMatch(this::holdsDetached);
    }

    @Override
    public void remove(Object entity, Runnable removal) {
        Hibernate.initialize(entity);
        if (isEntity(entity)
                && !(entity instanceof HibernateProxy)
                && !isTracked(entity)
                && Changes.adds(entity, edits)) {
            // Hibernate ignores the removal of an entity that only a cascade has reached so far, and would then insert
            // it.
            session.persist(session.bestGuessEntityName(entity), entity, PersistContext.create());
        }

        spared = isEntity(entity) ? Orphans.sparedByRemovalOf(entity, edits) : null;
        removals++;
        try {
            delete(entity, removal);
            ifSaving(writes -> writes.pending().orphans().removed(Hibernate.unproxy(entity)));
        } finally {
            removals--;
            spared = null;
        }
    }

    @Override
    public void cascadeRemove(Object entity, Runnable deletion) {
        SaveWrites writes = state.writesOn(session);
        if (spared == null) {
            spared = Orphans.spared(edits);
        }
        if (!spared.test(entity)
                && !edits.gone().contains(entity)
                && (writes == null || !writes.pending().hasDeleted(entity))) {
            delete(entity, deletion);
        }
    }

    /** A flush may follow, and the application may have changed anything since the last one. */
    void forgetSpared() {
        spared = null;
    }

    @Override
    public void cascadeMerge(Object entity, Runnable merge) {
        beforeOverwrite(entity);
        edits.cascaded().merging(merge);
    }

    /** A child that the running save has inserted was in no list before, so removing it cancels it. */
    @Override
    public boolean onlyTakesAdditionBack(Object child, String role) {
        SaveWrites writes = state.writesOn(session);
        if (!edits.isStored(child) || (writes != null && writes.isInserted(child))) {
            return false;
        }
        if (edits.mapping(child).isFirstWarning("added again to " + role)) {
            LogFactory.getLog(EditGuard.class)
                    .warn(
                            screen + " added a child to " + role
                                    + ", which had it already, and then removed it once, so the child stays there unless"
                                    + " it is also deleted or given no parent. To move a child, remove it from its old list first. To delete it, remove it without adding it.");
        }
        return true;
    }

    /** The application may yet persist a deleted child again, and it must be no orphan then. */
    @Override
    public void leftUnreadList(Object child) {
        edits.strays().add(child);
    }

    @Override
    public void beforeEvict(Object entity) {
        List<Object> reached = Graph.cascade(List.of(entity), CascadingActions.EVICT, edits);
        for (Object other : reached) {
            if (isTracked(other)
                    && (Changes.isPending(other, edits) || edits.reliedOn().contains(other))) {
                throw new WorkscopeException(
                        screen + " cannot detach a " + other.getClass().getSimpleName()
                                + " that has unsaved changes or a lock. It stays attached and keeps them. Save or revert first.");
            }
        }
        ifSaving(writes -> writes.beforeLeaving(entity, CascadingActions.EVICT));
        edits.stored(reached).forEach(edits.keys()::detach);
        reached.forEach(edits.ownValues()::forget);
    }

    /** Code that has flushed expects a refresh to keep its edits, and to add what the database made of them. */
    @Override
    public void aroundRefresh(Object entity, Runnable refresh) {
        if (!isEntity(entity)) {
            refresh.run();
            return;
        }
        List<Object> reached = Graph.cascade(List.of(entity), CascadingActions.REFRESH, edits);
        if (queries.seemsFlushed()
                && !state.isWriting()
                && reached.stream().anyMatch(each -> Changes.isPending(each, edits))) {
            throw screen.saveRequired("refresh an entity whose flushed changes are not stored yet");
        }
        ifSaving(writes -> writes.beforeLeaving(entity, CascadingActions.REFRESH));
        ReturnedChildren.welcomeAfter(
                () -> FormerParents.noteAround(refresh, reached, edits), Values.identitySet(reached)::contains, edits);
    }

    @Override
    public void afterMergingCopy(Object target) {
        ifSaving(writes -> writes.clears().found(target, false));
        UncheckedWrites.warnOfMerged(target, edits);
    }

    @Override
    public void lockAtTheSave(Object entity) {
        screen.checkHeld();
        edits.reliedOn().add(entity);
    }

    /** Callers clear a session to see fresh rows. A screen gives them that without detaching anything. */
    @Override
    public void insteadOfClear() {
        // Spring also clears after a rollback, and there the failed save puts the entities back by itself.
        SaveWrites writes = state.writesOn(session);
        if (writes == null) {
            Merge.refreshAll(edits, disputes);
        } else if (session.isTransactionInProgress()) {
            writes.cleared();
        }
    }

    @Override
    public void beforeLookUp() {
        ifSaving(writes -> writes.clears().beforeLookUp());
    }

    @Override
    public void beforeFinding(String entityName, Object id) {
        ifSaving(writes -> writes.clears().beforeFinding(entityName, id));
    }

    @Override
    public void beforeMultiLoad() {
        ifSaving(writes -> writes.clears().beforeFindingAny());
    }

    @Override
    public void found(Object entity, boolean isReference) {
        ifSaving(writes -> writes.clears().found(entity, isReference));
    }

    @Override
    public void transactionEnded(boolean committed) {
        ifSaving(writes -> writes.transactionEnded(committed));
    }

    /** Hibernate can delete a row without loading it, which would leave nothing to undo or to compare. */
    private void delete(Object entity, Runnable deletion) {
        Hibernate.initialize(entity);
        beforeChange(entity);
        // Outside a removal this is a flush's doing, and no entity may be hidden from a flush.
        if (isEntity(entity) && removals > 0) {
            Deletes.afterItsParents(Hibernate.unproxy(entity), edits, deletion);
        } else {
            deletion.run();
        }
    }

    /** The application itself wants an entity stored. But a child still goes when its parent lets go of it. */
    private void requested(Object entity) {
        if (!edits.isStored(entity) && Parents.own(entity, edits)) {
            edits.cascaded().persisted(entity);
        } else {
            edits.cascaded().requested(entity);
        }
    }

    private void beforeAdding(Object entity) {
        ifSaving(writes -> session.withoutAutoFlush(() -> writes.pending().beforeAdding(entity)));
    }

    /** Merging a new child that its parent holds would insert it beside its copy. */
    private boolean isNewInItsParent(List<Object> reached) {
        Object child = reached.get(0);
        return !isTracked(child)
                && Parents.ownBothWays(child, edits)
                && reached.stream().allMatch(other -> isTracked(other) || Entities.isNew(other, session));
    }

    private boolean holdsDetached(Object entity) {
        List<Object> held = new ArrayList<>(List.of(entity));
        Graph.forEachLink(entity, attribute -> true, edits, (attribute, target) -> held.add(target));
        return held.stream().anyMatch(other -> {
            LazyInitializer proxy = HibernateProxy.extractLazyInitializer(other);
            return proxy != null
                    ? proxy.getSession() != session
                    : edits.isDeleted(other) || (!isTracked(other) && !Entities.isNew(other, session));
        });
    }

    private boolean mustWaitForAnId(Object entity) {
        return !session.isTransactionInProgress()
                && !isTracked(entity)
                && ProvisionalIds.derivesFromAwaited(entity, session);
    }

    private void checkIdCanBeGiven(Object entity) {
        if (mustWaitForAnId(entity)) {
            throw screen.saveRequired("give an entity the id of another that has none yet");
        }
        if (!session.isTransactionInProgress()
                && edits.mapping(entity).isFirstWarning("equals")
                && ProvisionalIds.makeInstancesEqual(edits.mapping(entity).persister(), session)) {
            LogFactory.getLog(EditGuard.class)
                    .warn(
                            screen + " holds a new " + entity.getClass().getName() + ", whose equals compares"
                                    + " an id that it gets only from the save. Until then all new ones are equal, so a Set keeps just one and"
                                    + " a List may remove the wrong one. Make equals false for a null id, or take the id from a sequence.");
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

    private void beforeChange(@Nullable Object entity) {
        screen.checkHeld();
        if (isEntity(entity)) {
            screen.keeper().checkUsable(entity);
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
