package io.github.workscope.internal.screen;

import io.github.workscope.Change;
import io.github.workscope.Conflict;
import io.github.workscope.SaveConflictException;
import io.github.workscope.SavedEvent;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.checkpoint.Checkpoint;
import io.github.workscope.internal.checkpoint.PendingWrites;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.hibernate.WriteQueue;
import io.github.workscope.internal.merge.AfterFlush;
import io.github.workscope.internal.merge.Conflicts;
import io.github.workscope.internal.merge.Merge;
import io.github.workscope.internal.registry.ScreenOperation;
import jakarta.persistence.OptimisticLockException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hibernate.StaleStateException;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.persister.collection.CollectionPersister;
import org.jspecify.annotations.Nullable;

/** Follows what one save writes, and stops it before it overwrites a row that has no version to protect it. */
final class SaveWrites {

    private final ScreenOperation screen;
    private final ScreenSession session;
    private final SessionEdits edits;
    private final Deletions deletions;
    private final Checkpoint checkpoint;
    private final Map<Object, Change.Kind> kinds = new IdentityHashMap<>();
    private final List<Object> inOrder = new ArrayList<>();
    private final Set<Object> rows = Collections.newSetFromMap(new IdentityHashMap<>());
    /** The entities with something written that no version protects. */
    private final List<Object> unversioned = new ArrayList<>();

    private final Set<String> bulkTables = new HashSet<>();
    private int compared;
    private boolean awaitingIds;
    private boolean completed;

    SaveWrites(ScreenOperation screen, ScreenSession session, SessionEdits edits, Checkpoint checkpoint) {
        this.screen = screen;
        this.session = session;
        this.edits = edits;
        this.deletions = new Deletions(screen, edits);
        this.checkpoint = checkpoint;
    }

    boolean isOn(@Nullable ScreenSession candidate) {
        return candidate == session;
    }

    Deletions deletions() {
        return deletions;
    }

    /** Builds Hibernate's queue afresh from the entities as they are now. */
    void requeue() {
        if (checkpoint.hasPendingRows()) {
            deletions.checkNoneIsHeld();
            PendingWrites.requeue(edits);
        } else {
            new WriteQueue(session).clear();
        }
    }

    void queued(Object entity, Change.Kind kind) {
        report(entity, kind);
        if (rows.add(entity) && !session.getEntityPersister(null, entity).isVersioned()) {
            unversioned.add(entity);
        }
    }

    /** A bulk statement has changed rows behind the session's back. */
    void bulkUpdated(String[] tables) {
        Collections.addAll(bulkTables, tables);
    }

    /** An entity is about to be merged into. If a bulk statement has deleted its row, the merge must insert another. */
    void beforeOverwrite(Object entity) {
        if (AfterFlush.isStoredIn(bulkTables, session.getEntityPersister(null, entity))) {
            reread(List.of(entity));
        }
    }

    void queuedWithoutId() {
        awaitingIds = true;
    }

    /** Inserts the rows that will give their entities an id, so that nothing is filed under a provisional one. */
    void insertAwaitedIds() {
        if (awaitingIds && session.isTransactionInProgress()) {
            awaitingIds = false;
            new WriteQueue(session).executeInserts();
        }
    }

    /** Entities are about to be detached or read again. The checkpoint must first see them as they were loaded. */
    void beforeEntitiesLeave() {
        PendingWrites.removeAbandoned(edits);
        PersistenceContext context = session.getPersistenceContextInternal();
        edits.cascaded()
                .entities()
                .removeIf(entity ->
                        !context.isEntryFor(entity) || context.getEntry(entity).isExistsInDatabase());
        checkpoint.catchUp();
    }

    /** Every flush comes after this, whether the application asks for it or a query does. */
    void beforeFlush() {
        insertAwaitedIds();
        PersistenceContext context = session.getPersistenceContextInternal();
        // An entity's callback may run a query in the middle of Hibernate's own work.
        if (!context.isFlushing() && context.getCascadeLevel() == 0) {
            PendingWrites.removeAbandoned(edits);
            PendingWrites.ignoreUndoneEdits(session);
            deletions.beforeFlush();
        }
    }

    /** A flush has worked out what to write, and is about to write it. */
    void beforeWriting() {
        deletions.afterCascades();
        edits.cascaded().entities().clear();
        new WriteQueue(session).forEachCollectionToWrite(this::noteOwner);
        List<Object> unchecked = unversioned.subList(compared, unversioned.size()).stream()
                .filter(entity -> kinds.get(entity) != Change.Kind.ADDED)
                .toList();
        compared = unversioned.size();
        List<Conflict> conflicts = Conflicts.among(unchecked, this::isRemoved, session, true);
        if (!conflicts.isEmpty()) {
            throw new StaleStateException("Another transaction changed or deleted " + conflicts);
        }
        // Comparing can load collections, so this comes last.
        checkpoint.catchUpBeforeFlush();
    }

    /**
     * Flushes for the last time, and then takes the stored values of the unversioned rows that were written. A database
     * rounds and pads, and the next save would take the difference for another writer's work. Rows that a bulk statement
     * may have changed are read too.
     */
    void flush() {
        List<Conflict> conflicts = edits.gone().changes().stream()
                .map(change -> new Conflict(change.entity(), true, List.of()))
                .toList();
        if (!conflicts.isEmpty()) {
            throw conflictException(conflicts);
        }
        session.flushForCommit();
        AfterFlush.tidy(inOrder, session);
        Merge.some(unversioned, edits, Merge.Mode.WRITTEN);
        if (!bulkTables.isEmpty()) {
            reread(AfterFlush.entitiesIn(bulkTables, session));
        }
    }

    private void reread(List<Object> entities) {
        checkpoint.catchUp();
        Merge.some(entities, edits, Merge.Mode.REFRESH);
    }

    /** Hibernate is about to finish the transaction, and to empty the session if it failed. */
    void transactionEnded(boolean committed) {
        if (!committed) {
            checkpoint.catchUp();
        }
        completed = true;
    }

    /** Does what Hibernate skips when a rollback itself fails, such as releasing cache locks. */
    void afterRollback() {
        session.getJdbcCoordinator().abortBatch();
        if (!completed) {
            session.afterTransactionCompletion(false, false);
        }
        session.getJdbcCoordinator().afterTransaction();
    }

    /** Explains a failure that another writer caused. Call it once the entities have been restored. */
    @Nullable
    SaveConflictException asConflict(Throwable failure) {
        if (!isStale(failure)) {
            return null;
        }
        try {
            List<Conflict> conflicts =
                    Conflicts.among(inOrder.stream().filter(rows::contains).toList(), this::isRemoved, session, false);
            // The cause is left out, because Hibernate's message has the row's id and the driver's may have values.
            return conflicts.isEmpty() ? null : conflictException(conflicts);
        } catch (RuntimeException e) {
            failure.addSuppressed(e);
            return null;
        }
    }

    List<SavedEvent.Entity> written() {
        List<SavedEvent.Entity> written = new ArrayList<>();
        for (Object entity : inOrder) {
            Object id = session.getEntityPersister(null, entity).getIdentifier(entity, session);
            if (id != null) {
                written.add(new SavedEvent.Entity(entity.getClass(), id, Objects.requireNonNull(kinds.get(entity))));
            }
        }
        return written;
    }

    private SaveConflictException conflictException(List<Conflict> conflicts) {
        return new SaveConflictException(
                screen + " was not saved, because someone else changed the same rows: " + conflicts
                        + ". It keeps its changes. Call resolve(entity, KEEP_MINE or TAKE_THEIRS) for each conflict, and"
                        + " save again.",
                conflicts);
    }

    private static boolean isStale(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof StaleStateException || cause instanceof OptimisticLockException) {
                return true;
            }
        }
        return false;
    }

    private boolean isRemoved(Object entity) {
        return kinds.get(entity) == Change.Kind.REMOVED;
    }

    private void noteOwner(PersistentCollection<?> collection, CollectionPersister persister) {
        Object owner = collection.getOwner();
        if (owner == null) {
            return;
        }
        if (persister.isInverse() && !persister.hasIndex()) {
            report(owner, Change.Kind.CHANGED);
        } else {
            queued(owner, Change.Kind.CHANGED);
            if (persister.isInverse()) {
                unversioned.add(owner);
            }
        }
    }

    private void report(Object entity, Change.Kind kind) {
        if (kinds.putIfAbsent(entity, kind) == null) {
            inOrder.add(entity);
        } else if (kind == Change.Kind.REMOVED) {
            kinds.put(entity, kind);
        }
    }
}
