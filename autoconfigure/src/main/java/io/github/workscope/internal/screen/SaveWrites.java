package io.github.workscope.internal.screen;

import io.github.workscope.Change;
import io.github.workscope.Conflict;
import io.github.workscope.SaveConflictException;
import io.github.workscope.SavedEvent;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.changes.Changes;
import io.github.workscope.internal.changes.FormerParents;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.changes.UncheckedWrites;
import io.github.workscope.internal.checkpoint.Checkpoint;
import io.github.workscope.internal.checkpoint.Loaded;
import io.github.workscope.internal.flush.AfterFlush;
import io.github.workscope.internal.flush.Clears;
import io.github.workscope.internal.flush.DirtyCheck;
import io.github.workscope.internal.flush.PendingWrites;
import io.github.workscope.internal.flush.WriteCheck;
import io.github.workscope.internal.flush.WrittenRows;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.hibernate.WriteQueue;
import io.github.workscope.internal.merge.Conflicts;
import io.github.workscope.internal.merge.Disputes;
import io.github.workscope.internal.merge.Merge;
import io.github.workscope.internal.registry.ScreenOperation;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.OptimisticLockException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hibernate.HibernateException;
import org.hibernate.NonUniqueObjectException;
import org.hibernate.PropertyValueException;
import org.hibernate.StaleStateException;
import org.hibernate.TransientObjectException;
import org.hibernate.UnresolvableObjectException;
import org.hibernate.engine.spi.CascadingAction;
import org.hibernate.exception.ConstraintViolationException;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Follows one save's writes through Hibernate: it has them queued, checked against other writers, and reported. */
final class SaveWrites {

    private final ScreenOperation screen;
    private final ScreenSession session;
    private final SessionEdits edits;
    private final Disputes disputes;
    private final Checkpoint checkpoint;

    private final WriteCheck check;
    private final PendingWrites pending;
    private final DirtyCheck dirtyCheck;
    private final Clears clears;
    private final Map<Object, Change.Kind> kinds = new IdentityHashMap<>();
    private final List<Object> inOrder = new ArrayList<>();
    private final Set<String> bulkTables = new HashSet<>();
    private boolean refusedDeletion;
    private boolean ended;
    private int queued;

    SaveWrites(
            ScreenOperation screen,
            ScreenSession session,
            SessionEdits edits,
            Disputes disputes,
            Checkpoint checkpoint) {
        this.screen = screen;
        this.session = session;
        this.edits = edits;
        this.disputes = disputes;
        this.checkpoint = checkpoint;

        this.check = new WriteCheck(edits, new Conflicts(edits, disputes), session.vendor());
        this.pending = new PendingWrites(edits, check, checkpoint);
        this.dirtyCheck = new DirtyCheck(edits);
        this.clears = new Clears(session, edits, this::isInserted, this::refresh, this::changedSinceTheClear);
    }

    static WorkscopeException stillHeld(ScreenOperation screen, Object entity) {
        return screen.refusal(
                "delete a " + entity.getClass().getSimpleName() + " that another entity still holds in a cascading"
                        + " association, because Hibernate would quietly keep it",
                "Take it out of that association too. To move a child, take it out of its old parent before deleting that parent.");
    }

    /** Refuses a deletion. The other holder may only be outdated, which is a conflict. */
    WorkscopeException stillHeld(Object entity) {
        refusedDeletion = true;
        return stillHeld(screen, entity);
    }

    boolean isOn(@Nullable ScreenSession candidate) {
        return candidate == session;
    }

    PendingWrites pending() {
        return pending;
    }

    DirtyCheck dirtyCheck() {
        return dirtyCheck;
    }

    Clears clears() {
        return clears;
    }

    /** Gets the queue ready, before the transaction begins. */
    void begin() {
        UncheckedWrites.warnOfUnread(
                edits.touched(mapping -> !mapping.persister().isVersioned()), edits);
        if (!disputes.open(edits).isEmpty()) {
            throw conflictException(check.explain());
        }
        if (checkpoint.hasPendingRows()) {
            session.dropDeletedFromUnreadLists();
            checkNoDeletedEntityIsHeld();
        }
        pending.begin();
    }

    void insertQueued(Object entity) {
        report(entity, Change.Kind.ADDED);
        check.insertQueued(entity);
    }

    void updateQueued(Object entity) {
        report(entity, Change.Kind.CHANGED);
        check.updateQueued(entity, dirtyCheck.stateOf(entity));
        clears.updateQueued(entity);
    }

    void deleteQueued(Object entity) {
        report(entity, Change.Kind.REMOVED);
        check.deleteQueued(entity);
        pending.deleteQueued();
    }

    /** A bulk statement has changed rows behind the session's back. */
    void bulkUpdated(String[] tables) {
        Collections.addAll(bulkTables, tables);
    }

    /** A flush may follow. What a bulk statement of this save did to unversioned rows must not pass for another's work. */
    void beforeFlush(boolean certain) {
        if (!bulkTables.isEmpty() && session.isTransactionInProgress()) {
            clears.reread(edits
                    .tracked(entry -> !entry.getPersister().isVersioned()
                            && isInBulkTable(entry.getPersister())
                            && entry.isExistsInDatabase())
                    .stream()
                    .filter(entity -> Changes.isPending(entity, edits))
                    .toList());
        }
        clears.beforeFlush();
        session.dropDeletedFromUnreadLists();
        checkNoOrphanIsAdoptedInVain();
        pending.beforeFlush(certain);
    }

    /** An entity is about to be merged into. If a bulk statement has deleted its row, the merge must insert another. */
    void beforeOverwrite(Object entity) {
        if (isInBulkTable(edits.mapping(entity).persister())) {
            clears.reread(List.of(entity));
        }
    }

    /** An entity is about to be detached or read again, with all that this cascades to. The checkpoint must see them first. */
    void beforeLeaving(Object entity, CascadingAction<?> action) {
        settleCascades();
        checkpoint.catchUp();
        clears.beforeLeaving(entity, action);
    }

    /** The work has cleared the session. */
    void cleared() {
        settleCascades();
        clears.cleared();
        if (!bulkTables.isEmpty()) {
            // The work may go on with the objects that it holds, to see what its bulk statement has done.
            clears.beforeLookUp();
        }
    }

    void beforeEarlyInserts() {
        check.beforeEarlyInserts();
    }

    /** A flush has worked out what to write, and is about to write it. */
    void beforeWriting() {
        edits.cascaded().clear();
        WriteQueue queue = new WriteQueue(session);
        queue.forEachCollectionToWrite((collection, persister) -> {
            if (collection.getOwner() != null) {
                report(collection.getOwner(), Change.Kind.CHANGED);
            }
        });
        clears.beforeWriting();
        check.beforeWriting();
        FormerParents.note(inOrder, edits);
        if (queue.hasDeletes()) {
            queue.deleteHiddenLinks();
        }
        // Checking can load collections, so this comes last.
        checkpoint.catchUpBeforeFlush();
    }

    /** Writes what is pending, in a transaction that goes on. */
    void flush() {
        checkNoGoneRowIsEdited();
        session.flush();
    }

    /** Reads again what was loaded while statements were in effect that have been rolled back since. */
    void readAgain(Loaded loaded) {
        checkpoint.catchUp();
        Merge.again(loaded, true, edits, disputes);
    }

    /** Counts the writes that have been queued so far. */
    int queued() {
        return queued;
    }

    /** Flushes for the last time, and brings the session up to date with what is about to be committed. */
    void flushForCommit() {
        checkNoGoneRowIsEdited();
        session.flushForCommit();
        // The work may have taken a deletion back.
        kinds.replaceAll(
                (entity, kind) -> kind == Change.Kind.REMOVED && edits.isStored(entity) ? Change.Kind.CHANGED : kind);
        AfterFlush.tidy(inOrder, edits);
        clears.beforeCommit();
        WrittenRows.readBack(inOrder, check, edits, session.vendor());
        WrittenRows.noteHidden(inOrder, edits);

        if (!bulkTables.isEmpty()) {
            clears.reread(edits.tracked(entry -> isInBulkTable(entry.getPersister())));
        }
    }

    /** The save has committed. Returns what it wrote. */
    List<SavedEvent.Entity> committed() {
        edits.clear();
        disputes.clear();
        List<SavedEvent.Entity> written = new ArrayList<>();
        for (Object entity : inOrder) {
            edits.ownValues().note(entity);
            // Envers writes its rows as maps.
            Object id = entity instanceof Map
                    ? null
                    : session.getEntityPersister(null, entity).getIdentifier(entity, session);
            if (id != null) {
                written.add(new SavedEvent.Entity(entity.getClass(), id, Objects.requireNonNull(kinds.get(entity))));
            }
        }
        return written;
    }

    /** Hibernate is about to finish the transaction, and to empty the session if it failed. */
    void transactionEnded(boolean committed) {
        if (!committed) {
            checkpoint.catchUp();
        }
        ended = true;
    }

    /** Does what Hibernate skips when a rollback itself fails, such as releasing cache locks. */
    void afterRollback() {
        session.getJdbcCoordinator().abortBatch();
        if (!ended) {
            session.afterTransactionCompletion(false, false);
        }
        session.getJdbcCoordinator().afterTransaction();
    }

    /** Explains a failure that another writer caused. Call it once the entities have been restored. */
    @Nullable
    SaveConflictException asConflict(Throwable failure) {
        if (!refusedDeletion && !mayBeConflict(failure)) {
            return null;
        }
        try {
            List<Conflict> found = check.explain();
            // The cause is left out, because Hibernate's message has the row's id and the driver's may have values.
            return found.isEmpty() ? null : conflictException(found);
        } catch (RuntimeException e) {
            failure.addSuppressed(e);
            return null;
        }
    }

    private void settleCascades() {
        pending.removeAbandoned();
        edits.cascaded().entities().removeIf(entity -> !edits.context().isEntryFor(entity) || edits.isStored(entity));
    }

    private void checkNoGoneRowIsEdited() {
        if (!edits.gone().changes().isEmpty()) {
            throw new StaleStateException("Another transaction deleted an edited row");
        }
    }

    private void checkNoDeletedEntityIsHeld() {
        Object held = Orphans.removedButHeld(edits);
        if (held != null) {
            WorkscopeException refusal = stillHeld(held);
            throw Objects.requireNonNullElse(asConflict(refusal), refusal);
        }
    }

    private void checkNoOrphanIsAdoptedInVain() {
        Object adopted = pending.orphans().adoptedInVain();
        if (adopted != null) {
            throw screen.refusal(
                    "keep a " + adopted.getClass().getSimpleName() + " that this save has already deleted as an orphan",
                    "Give it its parent before the next query or flush.");
        }
    }

    private void refresh(List<Object> entities) {
        checkpoint.catchUp();
        Merge.refresh(entities, edits, disputes);
    }

    boolean isInserted(Object entity) {
        return kinds.get(entity) == Change.Kind.ADDED;
    }

    private boolean isInBulkTable(EntityPersister persister) {
        return Arrays.stream(persister.getPropertySpaces()).anyMatch(bulkTables::contains);
    }

    private WorkscopeException changedSinceTheClear(Object entity) {
        return screen.refusal(
                "go on with a " + entity.getClass().getSimpleName()
                        + " whose row has changed since the session was cleared",
                "Flush before the bulk or JDBC update and clear straight after it, as @Modifying(flushAutomatically = true, clearAutomatically = true) does. If another writer changed the row, save again.");
    }

    private SaveConflictException conflictException(List<Conflict> found) {
        return new SaveConflictException(
                screen + " was not saved, because someone else changed the same rows: " + found
                        + ". It keeps its changes. Call resolve(entity, KEEP_MINE or TAKE_THEIRS) for each conflict, and"
                        + " save again.",
                found);
    }

    /** Their change can break a constraint, or a load, before any check of a version is reached. */
    private boolean mayBeConflict(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof StaleStateException
                    || cause instanceof OptimisticLockException
                    || cause instanceof ConstraintViolationException
                    || cause instanceof EntityNotFoundException
                    || cause instanceof UnresolvableObjectException
                    || cause instanceof NonUniqueObjectException
                    || cause instanceof TransientObjectException
                    || cause instanceof PropertyValueException
                    // An update that returns generated values reports a missing row with no more than this.
                    || cause.getClass() == HibernateException.class
                    || (cause instanceof SQLException sql && session.vendor().isConcurrentChange(sql))) {
                return true;
            }
        }
        return false;
    }

    private void report(Object entity, Change.Kind kind) {
        queued++;
        clears.writeQueued();
        if (kinds.putIfAbsent(entity, kind) == null) {
            inOrder.add(entity);
        } else if (kind == Change.Kind.REMOVED) {
            kinds.put(entity, kind);
        }
    }
}
