package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.Graph;
import io.github.workscope.internal.changes.Holders;
import io.github.workscope.internal.changes.Link;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.checkpoint.Checkpoint;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.event.spi.EventSource;
import org.hibernate.type.EntityType;

/** Drops one entity's edits, and the deletions and moves that it is part of. */
final class TakingTheirs {

    private final SessionEdits edits;
    private final Disputes disputes;
    private final EventSource session;
    private final List<Object> taken = new ArrayList<>();
    private final Deque<Object> waiting = new ArrayDeque<>();

    /** Any other entity that is doomed on the way is so for a moment only, and keeps its edits. */
    private final Set<Object> droppable;

    private TakingTheirs(Object entity, SessionEdits edits, Disputes disputes) {
        this.edits = edits;
        this.disputes = disputes;
        this.session = edits.session();
        this.droppable = Orphans.doomed(edits);
        droppable.add(entity);
        waiting.add(entity);
    }

    /** Returns the entity with the other entities whose edits went with its own. */
    static List<Object> of(Object entity, SessionEdits edits, Disputes disputes) {
        return new TakingTheirs(entity, edits, disputes).run();
    }

    /** If an entity's row has gone, lists it and those of its children whose rows have gone too. */
    static List<Object> goneWith(Object entity, SessionEdits edits) {
        try (StoredRows rows = StoredRows.of(edits)) {
            return rows.isGone(entity)
                    ? edits.stored(Graph.cascade(List.of(entity), CascadingActions.REMOVE, edits)).stream()
                            .filter(rows::isGone)
                            .toList()
                    : List.of();
        }
    }

    private List<Object> run() {
        while (!waiting.isEmpty()) {
            Object next = waiting.pop();
            if (droppable.contains(next)
                    && edits.isStored(next)
                    && taken.stream().noneMatch(done -> done == next)) {
                List<Object> gone = goneWith(next, edits);
                if (gone.isEmpty()) {
                    restore(next);
                } else {
                    letGo(next, gone);
                }
            }
        }
        return taken;
    }

    private void restore(Object entity) {
        List<Object> together =
                deletedWith(entity).stream().filter(droppable::contains).toList();
        Set<Object> chosen = Values.identitySet(together);
        Set<Object> doomed = Orphans.doomed(edits);
        Holders restored =
                new Holders(together.stream().filter(doomed::contains).toList(), edits);
        edits.emptied().takeTo(chosen).stream()
                .filter(link -> doomed.contains(link.target()))
                .forEach(link -> LinkUndo.refill(link, edits));
        drop(together, List.of(), (link, added) -> {
            if (chosen.contains(link.owner())
                    || (added && restored.of(link.target()).stream().anyMatch(link::competesWith))) {
                return true;
            }
            Object target = Values.tracked(link.target(), session);
            return target != null
                    && chosen.contains(target)
                    && (added
                            ? link.attribute().isExclusive() && disputes.isSuspect(target)
                            : link.attribute().removesOrphans());
        });
    }

    /** New children leave with a parent whose row has gone. A child whose row is still there stays, with its own children. */
    private void letGo(Object entity, List<Object> gone) {
        List<Object> deletedWithIt = Orphans.isDoomed(entity, edits)
                ? Graph.cascade(List.of(entity), CascadingActions.REMOVE, edits)
                : List.of();
        List<Object> leaving = Graph.cascade(gone, CascadingActions.REMOVE, child -> !edits.isStored(child), edits);
        List<Object> cancelled =
                leaving.stream().filter(child -> !edits.isStored(child)).toList();
        Set<Object> ends = Values.identitySet(leaving);
        drop(
                gone,
                cancelled,
                (link, added) -> added
                        && (ends.contains(link.owner())
                                || ends.contains(Values.loaded(link.target()))
                                || ends.contains(Values.tracked(link.target(), session))));
        deletedWithIt.stream().filter(Orphans.doomed(edits)::contains).forEach(waiting::add);
    }

    /** Takes their side for some entities, and notes the deleted entities that are now needed again. */
    private void drop(List<Object> together, List<Object> cancelled, BiPredicate<Link, Boolean> links) {
        Set<Object> doomedBefore = Orphans.doomed(edits);
        Set<Object> chosen = Values.identitySet(together);
        List<LinkUndo.Undone> undone = new LinkUndo(edits).undo(links);
        List<Object> shared = new SharedLinks(doomedBefore, edits).takeOver(undone, owner -> !chosen.contains(owner));
        Set<Object> theirLinks = Merge.some(together, EntityMerge.Mode.TAKE_THEIRS, shared, edits, disputes);
        cancelled.stream().filter(edits.context()::isEntryFor).forEach(child -> Departures.forget(child, edits));
        Checkpoint.refill(edits);
        taken.addAll(together);

        List<Object> needed = new ArrayList<>();
        undone.forEach(edit -> needed.addAll(edit.removed()));
        for (Object holder : edits.stored(together)) {
            if (doomedBefore.contains(holder)) {
                loadLinksTo(doomedBefore, chosen, holder);
            }
            Graph.forEachLink(holder, attribute -> true, edits, (attribute, target) -> needed.add(target));
        }
        // A link that they have only just made to something that this session deletes is a conflict of its own.
        doomedButHeld(needed).filter(target -> !theirLinks.contains(target)).forEach(waiting::add);
        // A child may be back in a parent that this session deletes, and nobody chose to delete it there.
        edits.stored(Orphans.removed(edits)).stream()
                .filter(child ->
                        chosen.contains(child) || (!doomedBefore.contains(child) && !theirLinks.contains(child)))
                .forEach(child -> waiting.addAll(deletedWith(child)));
    }

    /** A many-to-many that was to go with its owner may hold others that are being deleted, although nobody has loaded it. */
    private void loadLinksTo(Set<Object> doomed, Set<Object> restored, Object owner) {
        for (Attribute link : edits.mapping(owner).links()) {
            if (link.isCollection()
                    && !link.isInverse()
                    && !link.isExclusive()
                    && doomed.stream().anyMatch(other -> !restored.contains(other) && canHold(link, other))) {
                Graph.load(owner, link, edits);
            }
        }
    }

    private boolean canHold(Attribute link, Object entity) {
        return !(link.elementType() instanceof EntityType type)
                || type.getAssociatedEntityPersister(session.getFactory())
                        .isSubclassEntityName(edits.mapping(entity).persister().getEntityName());
    }

    private Stream<Object> doomedButHeld(List<Object> entities) {
        Set<Object> doomed = Orphans.doomed(edits);
        Holders holders = Holders.surviving(doomed, edits);
        return entities.stream()
                .map(entity -> Values.tracked(entity, session))
                .filter(entity -> entity != null
                        && doomed.contains(entity)
                        && !holders.of(entity).isEmpty());
    }

    /** The entity, and whatever is deleted together with it. */
    private List<Object> deletedWith(Object entity) {
        List<Object> together = new ArrayList<>(List.of(entity));
        for (Object removed : Orphans.removed(edits)) {
            List<Object> tree = Graph.cascade(List.of(removed), CascadingActions.REMOVE, edits);
            if (tree.stream().anyMatch(member -> member == entity)) {
                together.addAll(tree);
            }
        }
        return edits.stored(together);
    }
}
