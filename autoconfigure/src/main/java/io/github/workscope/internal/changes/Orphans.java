package io.github.workscope.internal.changes;

import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.StoredCollections;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.event.spi.EventSource;
import org.jspecify.annotations.Nullable;

/**
 * Works out which entities a flush would delete. An orphan is a stored child that an orphan-removing link has let go of.
 * If it has been given another parent, it has only moved.
 */
public final class Orphans {

    private Orphans() {}

    /** Lists the entities that were removed, the orphans, and all that these cascade to. */
    public static List<Object> removed(SessionEdits edits) {
        return removed(edits.touched(Mapping::removesOrphans), edits, () -> PendingRows.live(edits));
    }

    /** The same as a set. */
    public static Set<Object> doomed(SessionEdits edits) {
        return Values.identitySet(removed(edits));
    }

    /** Tells whether a flush would delete one entity. */
    public static boolean isDoomed(@Nullable Object entity, SessionEdits edits) {
        return removed(edits).stream().anyMatch(removed -> removed == entity);
    }

    /** Lists the links whose loss leaves an orphan. */
    public static List<Link> lost(SessionEdits edits) {
        return lost(edits.touched(Mapping::removesOrphans), edits, () -> PendingRows.live(edits));
    }

    /** Finds an entity that was removed but that a flush would quietly keep, because another still cascades to it. */
    public static @Nullable Object removedButHeld(SessionEdits edits) {
        if (edits.deleted().isEmpty()) {
            return null;
        }
        List<Object> live = PendingRows.live(edits);
        Set<Object> doomed = Values.identitySet(removed(edits.touched(Mapping::removesOrphans), edits, () -> live));
        List<Object> survivors =
                live.stream().filter(entity -> !doomed.contains(entity)).toList();
        return Graph.cascade(survivors, CascadingActions.PERSIST, edits).stream()
                .filter(edits::isDeleted)
                .findFirst()
                .orElse(null);
    }

    /** Finds the children that a flush takes for orphans although they are none. */
    public static Predicate<Object> spared(SessionEdits edits) {
        return spared(edits.tracked(entry -> true), List.of(), edits);
    }

    /** The same for the removal of one entity. It looks at the whole session only if need be. */
    public static Predicate<Object> sparedByRemovalOf(Object entity, SessionEdits edits) {
        List<Object> tree = Graph.deletedWith(List.of(entity), edits);
        // Hibernate deletes a parent's orphans with it, and so theirs too.
        List<Object> parents = new ArrayList<>(tree);
        Set<Object> seen = Values.identitySet(tree);
        for (int next = 0; next < parents.size(); next++) {
            Graph.cascade(releasedInHibernatesView(parents.get(next), edits), CascadingActions.REMOVE, edits).stream()
                    .filter(seen::add)
                    .forEach(parents::add);
        }
        return spared(parents, tree, edits);
    }

    static List<Object> removed(List<Object> touched, SessionEdits edits, Supplier<List<Object>> live) {
        List<Object> roots = edits.deleted();
        lost(touched, edits, live).forEach(link -> roots.add(link.target()));
        return Graph.deletedWith(roots, edits);
    }

    private static List<Link> lost(List<Object> touched, SessionEdits edits, Supplier<List<Object>> liveEntities) {
        List<Object> parents = touched.stream()
                .filter(entity ->
                        edits.isStored(entity) && edits.mapping(entity).removesOrphans())
                .toList();
        List<Link> released = new ArrayList<>(new Links(parents, Attribute::removesOrphans, edits).removed());
        edits.stored(edits.guests()).stream()
                .filter(child -> !edits.isDeleted(child))
                .flatMap(child -> Parents.leftAfterAMove(child, edits))
                .forEach(released::add);
        // A new parent that is let go of again is never inserted, and takes with it the children that had been moved
        // there.
        List<Object> conditional = Stream.concat(
                        touched.stream().filter(edits.cascaded().entities()::contains),
                        edits.cascaded().cancelled().stream())
                .filter(entity -> !edits.isStored(entity))
                .toList();
        List<Link> lodged = new Links(conditional, Attribute::removesOrphans, edits)
                .added().stream().filter(link -> Parents.isMutual(link, edits)).toList();
        if (released.isEmpty() && lodged.isEmpty()) {
            return released;
        }
        Adoptions adoptions = new Adoptions(liveEntities.get(), edits);
        released.addAll(lodged);
        return released.stream().filter(link -> !adoptions.makeUpFor(link)).toList();
    }

    private static Predicate<Object> spared(List<Object> parents, List<Object> removing, SessionEdits edits) {
        EventSource session = edits.session();
        Set<Object> released = new HashSet<>();
        for (Object parent : parents) {
            releasedInHibernatesView(parent, edits).forEach(child -> released.add(Values.identity(child, session)));
        }
        if (!released.isEmpty()) {
            List<Object> doomed = removed(edits);
            doomed.addAll(removing);
            doomed.forEach(entity -> released.remove(Values.identity(entity, session)));
        }
        return child -> !released.isEmpty() && released.contains(Values.identity(child, session));
    }

    /** Hibernate also counts the children that a new parent had when it was persisted, and those that have moved on. */
    private static List<Object> releasedInHibernatesView(Object parent, SessionEdits edits) {
        List<Object> released = new ArrayList<>(FormerParents.childrenOf(parent, edits));
        if (!edits.context().isEntryFor(parent) || !edits.mapping(parent).removesOrphans()) {
            return released;
        }
        EventSource session = edits.session();
        Mapping mapping = edits.mapping(parent);
        Diff diff = Diff.sinceLoaded(parent, mapping, Attribute::removesOrphans, session);
        diff.changed().forEach(link -> released.addAll(diff.removed(link, session)));
        @Nullable Object[] state = mapping.persister().getValues(parent);
        for (Attribute link : mapping.collections()) {
            PersistentCollection<?> wrapper =
                    link.removesOrphans() ? StoredCollections.wrapper(link.get(state, session), session) : null;
            if (wrapper != null && wrapper.wasInitialized()) {
                released.addAll(Contents.stored(wrapper)
                        .without(Contents.of(wrapper), session)
                        .present());
            }
        }
        return released;
    }
}
