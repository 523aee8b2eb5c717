package io.github.workscope.internal.flush;

import io.github.workscope.Change;
import io.github.workscope.internal.changes.Changes;
import io.github.workscope.internal.changes.EntityChange;
import io.github.workscope.internal.changes.Graph;
import io.github.workscope.internal.changes.Link;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.PendingRows;
import io.github.workscope.internal.changes.RowOrder;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.checkpoint.Checkpoint;
import io.github.workscope.internal.checkpoint.Deletes;
import io.github.workscope.internal.hibernate.WriteQueue;
import io.github.workscope.internal.mapping.Values;
import io.github.workscope.internal.merge.Departures;
import java.util.List;
import java.util.Set;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.spi.EventSource;
import org.hibernate.event.spi.PersistContext;

/**
 * Fills Hibernate's queue for one save from the entities as they are then. Hibernate queues an insert with the values that
 * the entity had when it was persisted. In a screen that may be long ago, and a value corrected since would fail for ever.
 */
public final class PendingWrites {

    private final SessionEdits edits;
    private final EventSource session;
    private final WriteQueue queue;
    private final EarlyDeletes earlyDeletes;
    private final DeletedOrphans orphans;

    private boolean filled;
    private boolean deletesAreInOrder = true;

    /** Starts with the queue as it is. */
    public PendingWrites(SessionEdits edits, WriteCheck check, Checkpoint checkpoint) {
        this.edits = edits;
        this.session = edits.session();
        this.queue = new WriteQueue(session);
        this.orphans = new DeletedOrphans(edits);
        this.earlyDeletes = new EarlyDeletes(edits, check, checkpoint, orphans);
    }

    /** Empties the queue. Call it before the transaction begins. */
    public void begin() {
        // A new entity that a pending one has come to refer to must be inserted before it. The flush finds the others.
        List<Object> added = edits.tracked(entry -> !entry.isExistsInDatabase());
        Set<Object> live = Values.identitySet(added.isEmpty() ? added : PendingRows.live(edits));
        while (!added.isEmpty()) {
            RowOrder references = RowOrder.toInsert(added, edits);
            Set<Object> known = Values.identitySet(edits.tracked(entry -> !entry.isExistsInDatabase()));
            added.stream()
                    .filter(live::contains)
                    .flatMap(entity -> references.referencedBy(entity).stream())
                    .filter(other -> live.contains(other) && !edits.context().isEntryFor(other))
                    .forEach(other -> session.persist(null, other, PersistContext.create()));
            added = edits.tracked(entry -> !entry.isExistsInDatabase());
            added.removeIf(known::contains);
        }
        queue.clear();
        Deletes.queue(edits);
        earlyDeletes.begin();
    }

    /** The save's work is about to persist or merge an entity, which may need the id of one whose insert is waiting. */
    public void beforeAdding(Object entity) {
        if (session.isTransactionInProgress()) {
            fill(false);
            earlyDeletes.makeRoomFor(
                    () -> Graph.cascade(List.of(entity), CascadingActions.PERSIST, edits).stream()
                            .filter(reached -> !edits.isStored(reached))
                            .toList(),
                    false);
        }
    }

    /**
     * A flush may follow.
     *
     * @param certain false for a query, which flushes only if it reads a table that has pending writes
     */
    public void beforeFlush(boolean certain) {
        if (!session.isTransactionInProgress()) {
            return;
        }
        fill(certain);
        removeAbandoned();
        if (certain) {
            earlyDeletes.makeRoomFor(
                    () -> Changes.of(edits).stream()
                            .filter(change -> change.kind() != Change.Kind.REMOVED)
                            .map(EntityChange::entity)
                            .toList(),
                    true);
        }
        // Hibernate misses the orphans of a deleted parent. Those of an inverse one-to-one it deletes before it
        // inserts.
        for (Link link : Orphans.lost(edits)) {
            Object orphan = Values.tracked(link.target(), session);
            boolean leftToHibernate = !link.attribute().isCollection()
                    && link.attribute().isInverse()
                    && edits.isStored(link.owner())
                    && !edits.isDeleted(link.owner());
            if (orphan == null || !edits.isStored(orphan) || Values.replacesAnother(link.target(), session)) {
                continue;
            }
            if (leftToHibernate) {
                orphans.expect(link, orphan);
            } else {
                orphans.delete(link, orphan);
            }
        }
        orderDeletes();
    }

    /** A delete has been added to the queue, perhaps after that of a row which it refers to. */
    public void deleteQueued() {
        deletesAreInOrder = false;
    }

    /** Tells whether an entity has been deleted ahead of the flush, so that Hibernate must not delete it as an orphan too. */
    public boolean hasDeleted(Object entity) {
        return earlyDeletes.hasDeleted(entity);
    }

    /** The orphans that this save has deleted so far. */
    public DeletedOrphans orphans() {
        return orphans;
    }

    /** Removes the new entities that were let go of again after their inserts were queued. */
    public void removeAbandoned() {
        Set<Object> conditional = edits.cascaded().entities();
        if (!conditional.isEmpty()) {
            Set<Object> live = Values.identitySet(PendingRows.live(edits));
            edits.tracked(entry -> entry.getStatus() == Status.MANAGED).stream()
                    .filter(entity -> conditional.contains(entity) && !live.contains(entity))
                    .forEach(session::remove);
        }
    }

    /** Queues the pending inserts, as late as possible, so that the save's work can still correct or cancel them. */
    private void fill(boolean flushing) {
        if (filled) {
            return;
        }
        filled = true;
        List<Object> added = edits.tracked(entry -> !entry.isExistsInDatabase());
        if (added.isEmpty()) {
            return;
        }
        Set<Object> kept = Values.identitySet(PendingRows.live(edits));
        Orphans.removed(edits).forEach(kept::remove);
        added.stream().filter(entity -> !kept.contains(entity)).forEach(entity -> {
            Departures.forget(entity, edits);
            edits.cascaded().cancel(entity);
        });
        List<Object> inserts = added.stream().filter(kept::contains).toList();
        queue.clear();
        Deletes.queue(edits);
        earlyDeletes.makeRoomFor(() -> inserts, flushing);
        Inserts.queue(inserts, edits);
    }

    private void orderDeletes() {
        if (!deletesAreInOrder) {
            List<Object> last = Deletes.inOrder(edits).stream()
                    .filter(entity -> !queue.deletesFirst(entity))
                    .toList();
            last.forEach(queue::unqueueDelete);
            last.forEach(queue::delete);
            deletesAreInOrder = true;
        }
    }
}
