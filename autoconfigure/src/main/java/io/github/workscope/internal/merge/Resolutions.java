package io.github.workscope.internal.merge;

import io.github.workscope.Conflict;
import io.github.workscope.internal.changes.Graph;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.PendingRows;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.changes.Values;
import io.github.workscope.internal.checkpoint.Checkpoint;
import io.github.workscope.internal.checkpoint.EntityState;
import io.github.workscope.internal.checkpoint.PendingWrites;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.event.spi.EventSource;

/** Settles one entity's conflict. A deletion cascades, so settling it reaches as far as the deletion did. */
public final class Resolutions {

    private Resolutions() {}

    /** Tells whether an entity is one that a session loaded, and so can be in conflict there. */
    public static boolean appliesTo(Object entity, SessionEdits edits) {
        EntityEntry entry = edits.session().getPersistenceContextInternal().getEntry(entity);
        return (entry != null && entry.isExistsInDatabase()) || edits.gone().contains(entity);
    }

    /** Makes the entity's edits overwrite its row. Returns false, and changes nothing, if they have no row any more. */
    public static boolean keepMine(Object entity, SessionEdits edits) {
        List<Object> before = below(entity, edits);
        if (edits.gone().contains(entity)
                || !Merge.some(List.of(entity), edits, Merge.Mode.KEEP_MINE).isEmpty()) {
            return false;
        }
        if (PendingRows.isDeleted(entity, edits.session())) {
            deleteAgain(entity, before, edits);
        }
        return true;
    }

    /** Drops the entity's edits, and returns it with the other entities whose edits went with them. */
    public static List<Object> takeTheirs(Object entity, SessionEdits edits) {
        EventSource session = edits.session();
        if (edits.gone().contains(entity)) {
            edits.gone().watch(entity);
            return List.of(entity);
        }
        List<Object> gone = List.of();
        List<Object> taken;
        if (goneAmong(List.of(entity), edits).isEmpty()) {
            taken = deletedWith(entity, edits);
            Set<Object> involved = Values.identitySet();
            involved.addAll(taken);
            Orphans.of(edits).undo(other -> involved.contains(Values.loaded(other)));
        } else {
            Orphans.of(edits).undoMovesInto(entity);
            gone = below(entity, edits);
            taken = goneAmong(gone, edits);
        }
        Merge.some(taken, edits, Merge.Mode.TAKE_THEIRS);
        for (Object child : gone) {
            EntityEntry entry = session.getPersistenceContextInternal().getEntry(child);
            if (entry != null && !entry.isExistsInDatabase()) {
                PendingWrites.forget(child, session);
            }
        }
        return taken;
    }

    /** Makes a deletion reach the children that the entity has now. Hibernate can only delete them before their parent. */
    private static void deleteAgain(Object entity, List<Object> before, SessionEdits edits) {
        EventSource session = edits.session();
        List<Object> now = below(entity, edits);
        List<Object> tree =
                PendingRows.stored(Stream.concat(before.stream(), now.stream()).toList(), session);
        if (before.size() == now.size() && PendingRows.stored(before, session).size() == tree.size()) {
            return;
        }
        for (Object member : tree) {
            EntityEntry entry = session.getPersistenceContextInternal().getEntry(member);
            EntityState.Tracking.clean(entry, entry.getLoadedState(), entry.getVersion())
                    .apply(member, entry.getPersister(), session);
        }
        Checkpoint.refill(session);
        session.remove(entity);
    }

    private static List<Object> goneAmong(List<Object> entities, SessionEdits edits) {
        return Conflicts.among(entities, entity -> false, edits.session(), false).stream()
                .filter(Conflict::gone)
                .map(Conflict::entity)
                .toList();
    }

    /** The entity, whatever is deleted together with it, and the deleted children that these will hold again. */
    private static List<Object> deletedWith(Object entity, SessionEdits edits) {
        EventSource session = edits.session();
        List<Object> together = new ArrayList<>(List.of(entity));
        for (Object removed : PendingRows.removed(edits)) {
            List<Object> tree = below(removed, edits);
            if (tree.stream().anyMatch(member -> member == entity)) {
                together.addAll(tree);
            }
        }
        Graph.cascade(new Orphans(together, edits).ownerless(), CascadingActions.REMOVE, session).stream()
                .filter(orphan -> PendingRows.isDeleted(orphan, session))
                .forEach(together::add);
        return together;
    }

    private static List<Object> below(Object entity, SessionEdits edits) {
        return Graph.cascade(List.of(entity), CascadingActions.REMOVE, edits.session());
    }
}
