package io.github.workscope.internal.checkpoint;

import io.github.workscope.Conflict;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.EntityEntry;

/** Settles one entity's conflict. A deletion cascades, so settling it reaches as far as the deletion did. */
public final class Resolutions {

    private Resolutions() {}

    /** Makes the entity's edits overwrite its row. Returns false, and changes nothing, if they have no row any more. */
    public static boolean keepMine(Object entity, LongSession session) {
        List<Object> before = below(entity, session);
        if (session.goneRows().contains(entity)
                || !Merge.some(List.of(entity), session, Merge.Mode.KEEP_MINE).isEmpty()) {
            return false;
        }
        if (PendingWrites.isDeleted(entity, session)) {
            deleteAgain(entity, before, session);
        }
        return true;
    }

    /** Drops the entity's edits, and returns it with the other entities whose edits went with them. */
    public static List<Object> takeTheirs(Object entity, LongSession session) {
        if (session.goneRows().contains(entity)) {
            session.goneRows().watch(entity);
            return List.of(entity);
        }
        List<Object> gone = List.of();
        List<Object> taken;
        if (goneAmong(List.of(entity), session).isEmpty()) {
            taken = deletedWith(entity, session);
            Set<Object> involved = Values.identitySet();
            involved.addAll(taken);
            Orphans.of(session).undo(other -> involved.contains(Values.loaded(other)));
        } else {
            Orphans.of(session).undoMovesInto(entity);
            gone = below(entity, session);
            taken = goneAmong(gone, session);
        }
        Merge.some(taken, session, Merge.Mode.TAKE_THEIRS);
        for (Object child : gone) {
            EntityEntry entry = session.getPersistenceContextInternal().getEntry(child);
            if (entry != null && !entry.isExistsInDatabase()) {
                PendingWrites.forget(child, session);
            }
        }
        return taken;
    }

    /** Makes a deletion reach the children that the entity has now. Hibernate can only delete them before their parent. */
    private static void deleteAgain(Object entity, List<Object> before, LongSession session) {
        List<Object> now = below(entity, session);
        List<Object> tree =
                Merge.stored(Stream.concat(before.stream(), now.stream()).toList(), session);
        if (before.size() == now.size() && Merge.stored(before, session).size() == tree.size()) {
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

    private static List<Object> goneAmong(List<Object> entities, LongSession session) {
        return Conflicts.among(entities, entity -> false, session, false).stream()
                .filter(Conflict::gone)
                .map(Conflict::entity)
                .toList();
    }

    /** The entity, whatever is deleted together with it, and the deleted children that these will hold again. */
    private static List<Object> deletedWith(Object entity, LongSession session) {
        List<Object> together = new ArrayList<>(List.of(entity));
        for (Object removed : PendingWrites.removed(session)) {
            List<Object> tree = below(removed, session);
            if (tree.stream().anyMatch(member -> member == entity)) {
                together.addAll(tree);
            }
        }
        Graph.cascade(new Orphans(together, session).ownerless(), CascadingActions.REMOVE, session).stream()
                .filter(orphan -> PendingWrites.isDeleted(orphan, session))
                .forEach(together::add);
        return together;
    }

    private static List<Object> below(Object entity, LongSession session) {
        return Graph.cascade(List.of(entity), CascadingActions.REMOVE, session);
    }
}
