package io.github.workscope.internal.changes;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.spi.EventSource;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** The children that orphan-removing associations have let go of. One that another such association took in has moved. */
public final class Orphans {

    private final EventSource session;
    private final List<Link> released = new ArrayList<>();
    private final List<Link> adopted = new ArrayList<>();
    private final Map<EntityPersister, List<Attribute>> associations = new IdentityHashMap<>();

    /** Looks at the associations of some entities. */
    public Orphans(List<Object> owners, SessionEdits edits) {

        this.session = edits.session();
        owners.forEach(this::compare);
    }

    public static Orphans of(SessionEdits edits) {
        return new Orphans(PendingRows.live(edits), edits);
    }

    /** Finds the children that a flush would delete as orphans although they have a new owner. */
    public static Predicate<Object> moved(SessionEdits edits) {
        return of(edits).outliving(List.of());
    }

    /** The same for the removal of one entity. It looks at the whole session only if need be. */
    public static Predicate<Object> movedOutOf(Object removed, SessionEdits edits) {
        List<Object> doomed = Graph.cascade(List.of(removed), CascadingActions.REMOVE, edits.session());
        return new Orphans(doomed, edits).released.isEmpty()
                ? child -> false
                : of(edits).outliving(doomed);
    }

    /** Lists the children that have no owner any more. */
    public List<Object> ownerless() {
        Set<Object> owned = identities(adopted);
        return released.stream()
                .map(Link::child)
                .filter(child -> !owned.contains(Values.identity(child, session)))
                .toList();
    }

    /** Undoes each removal or move in which one of some entities is the child, its old owner or its new one. */
    public void undo(Predicate<Object> involved) {
        undo(Stream.concat(released.stream(), adopted.stream())
                .filter(link -> involved.test(link.owner) || involved.test(link.child))
                .toList());
    }

    public void undoMovesInto(Object owner) {
        undo(adopted.stream().filter(link -> link.owner == owner).toList());
    }

    private void undo(List<Link> links) {
        Set<Object> children = identities(links);
        children.retainAll(identities(released));
        Predicate<Link> undone = link -> children.contains(Values.identity(link.child, session));
        adopted.stream().filter(undone).forEach(link -> link.set(false, session));
        released.stream().filter(undone).forEach(link -> {
            link.set(true, session);
            link.referBack(session);
        });
    }

    /** A child that has moved to an owner that is being deleted goes with it. */
    private Predicate<Object> outliving(List<Object> removed) {
        Set<Object> moved = identities(released);
        moved.retainAll(identities(adopted));
        if (moved.isEmpty()) {
            return child -> false;
        }
        List<Object> doomed = new ArrayList<>(removed);
        doomed.addAll(ownerless());
        Graph.cascade(doomed, CascadingActions.REMOVE, session)
                .forEach(gone -> moved.remove(Values.identity(gone, session)));
        return child -> moved.contains(Values.identity(child, session));
    }

    private Set<Object> identities(List<Link> links) {
        return links.stream()
                .map(link -> Values.identity(link.child, session))
                .collect(Collectors.toCollection(HashSet::new));
    }

    private void compare(Object owner) {
        EntityPersister persister = session.getEntityPersister(null, owner);
        List<Attribute> owning = associations.computeIfAbsent(persister, Orphans::owningAssociations);
        if (owning.isEmpty()) {
            return;
        }
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(owner);
        @Nullable Object[] state = persister.getValues(owner);
        @Nullable
        Object[] loadedState = entry == null || !entry.isExistsInDatabase()
                ? null
                : Objects.requireNonNullElse(entry.getLoadedState(), state);
        for (Attribute association : owning) {
            boolean unwritten = loadedState == null || isUnwritten(association.get(loadedState, session));
            if (unwritten || association.inMemory(Objects.requireNonNull(loadedState), state, session)) {
                Contents before =
                        children(unwritten ? null : association.loaded(Objects.requireNonNull(loadedState), session));
                Contents now = children(association.current(state, session));
                before.without(now, session)
                        .present()
                        .forEach(child -> released.add(new Link(owner, association, before, child)));
                now.without(before, session)
                        .present()
                        .forEach(child -> adopted.add(new Link(owner, association, now, child)));
            }
        }
    }

    /** The collection of an owner whose row was inserted early, to get its id, is not stored yet. */
    private boolean isUnwritten(@Nullable Object value) {
        CollectionEntry entry = value instanceof PersistentCollection<?> wrapper
                ? session.getPersistenceContextInternal().getCollectionEntry(wrapper)
                : null;
        return entry != null && entry.getLoadedPersister() == null;
    }

    private static Contents children(@Nullable Object value) {
        if (value instanceof Contents contents) {
            return contents;
        }
        return Contents.of(value != null && Values.fetched(value) ? List.of(value) : null);
    }

    private static List<Attribute> owningAssociations(EntityPersister persister) {
        return persister.hasCascades()
                ? Attribute.of(persister).stream()
                        .filter(attribute -> attribute.removesOrphans(persister))
                        .toList()
                : List.of();
    }

    /**
     * One child's place in one owner.
     *
     * @param siblings contents that hold the child, under its key if they are a map's
     */
    private record Link(Object owner, Attribute association, Contents siblings, Object child) {

        /** Makes the child refer to this owner again, wherever it did when it was loaded. */
        void referBack(SessionImplementor session) {
            Object entity = Values.loaded(child);
            EntityEntry entry = entity == null
                    ? null
                    : session.getPersistenceContextInternal().getEntry(entity);
            if (entry == null || entry.getLoadedState() == null) {
                return;
            }
            Type[] types = entry.getPersister().getPropertyTypes();
            for (int i = 0; i < types.length; i++) {
                Object loaded = entry.getLoadedState()[i];
                if (types[i].isEntityType()
                        && Values.fetched(loaded)
                        && Values.same(types[i], loaded, owner, session)) {
                    entry.getPersister().setValue(entity, i, loaded);
                }
            }
        }

        void set(boolean held, SessionImplementor session) {
            EntityPersister persister = session.getEntityPersister(null, owner);
            @Nullable Object[] state = persister.getValues(owner);
            Object value = association.get(state, session);
            if (!association.type().isCollectionType()) {
                association.set(state, held ? child : null, session);
                int index = association.root().index();
                persister.setValue(owner, index, state[index]);
            } else if (value != null) {
                Contents one = siblings.filter(sibling -> sibling == child);
                Contents contents = Contents.of(value);
                (held ? contents.plus(one) : contents.without(one, session)).writeTo(value);
            }
        }
    }
}
