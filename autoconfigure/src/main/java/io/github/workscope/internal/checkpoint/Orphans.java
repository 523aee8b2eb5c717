package io.github.workscope.internal.checkpoint;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** The children that orphan-removing associations have let go of. One that another such association took in has moved. */
public final class Orphans {

    private final SessionImplementor session;
    private final List<Object> released = new ArrayList<>();
    private final Set<Object> adopted = new HashSet<>();
    private final Set<Object> heldInversely = new HashSet<>();
    private final Map<EntityPersister, List<Attribute>> associations = new IdentityHashMap<>();

    Orphans(List<Object> owners, SessionImplementor session) {
        this.session = session;
        owners.forEach(this::compare);
        released.stream()
                .filter(this::refersToItsNewOwner)
                .forEach(child -> adopted.add(Values.identity(child, session)));
    }

    /** Finds the children that a flush would delete as orphans although they have a new owner. */
    public static Predicate<Object> moved(SessionImplementor session, Set<Object> persistedByCascade) {
        return outlivingOwners(List.of(), session, persistedByCascade);
    }

    /** The same for the removal of one entity. It looks at the whole session only if need be. */
    public static Predicate<Object> movedOutOf(
            Object removed, SessionImplementor session, Set<Object> persistedByCascade) {
        List<Object> doomed = Graph.cascade(List.of(removed), CascadingActions.REMOVE, session);
        return new Orphans(doomed, session).released.isEmpty()
                ? child -> false
                : outlivingOwners(doomed, session, persistedByCascade);
    }

    /** Lists the children that have no owner any more. */
    List<Object> ownerless() {
        return released.stream()
                .filter(child -> !adopted.contains(Values.identity(child, session)))
                .toList();
    }

    /** A child that has moved to an owner that is being deleted goes with it. */
    private static Predicate<Object> outlivingOwners(
            List<Object> removed, SessionImplementor session, Set<Object> persistedByCascade) {
        PendingWrites.loadEdited(session);
        Orphans orphans = new Orphans(PendingWrites.live(session, persistedByCascade), session);
        Set<Object> moved = new HashSet<>();
        orphans.released.forEach(child -> moved.add(Values.identity(child, session)));
        moved.retainAll(orphans.adopted);
        if (moved.isEmpty()) {
            return child -> false;
        }
        List<Object> doomed = new ArrayList<>(removed);
        doomed.addAll(orphans.ownerless());
        Graph.cascade(doomed, CascadingActions.REMOVE, session)
                .forEach(gone -> moved.remove(Values.identity(gone, session)));
        return child -> moved.contains(Values.identity(child, session));
    }

    private void compare(Object owner) {
        EntityPersister persister = session.getEntityPersister(null, owner);
        List<Attribute> owning = associations.computeIfAbsent(persister, Orphans::owningAssociations);
        if (owning.isEmpty()) {
            return;
        }
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(owner);
        boolean stored = entry != null && entry.isExistsInDatabase();
        @Nullable Object[] loadedState = entry != null && stored ? entry.getLoadedState() : null;
        if (stored && loadedState == null) {
            return;
        }
        @Nullable Object[] state = persister.getValues(owner);
        for (Attribute association : owning) {
            if (association.get(state, session) instanceof PersistentCollection<?> lazy && lazy.hasQueuedOperations()) {
                lazy.forceInitialization();
            }
            if (loadedState == null || isUnwritten(association.get(loadedState, session))) {
                addTo(adopted, children(association.current(state, session)));
            } else if (association.inMemory(loadedState, state, session)) {
                Contents before = children(association.loaded(loadedState, session));
                Contents now = children(association.current(state, session));
                released.addAll(before.without(now, session).present());
                addTo(adopted, now.without(before, session));
                if (association.type().isCollectionType()
                        && association.collection(session).isInverse()) {
                    addTo(heldInversely, now);
                }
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

    /** What is added to an inverse collection before it is loaded looks as if it had always been there. */
    private boolean refersToItsNewOwner(Object childOrProxy) {
        Object child = Values.loaded(childOrProxy);
        EntityEntry entry =
                child == null ? null : session.getPersistenceContextInternal().getEntry(child);
        if (child == null
                || entry == null
                || entry.getLoadedState() == null
                || !heldInversely.contains(Values.identity(child, session))) {
            return false;
        }
        @Nullable Object[] state = entry.getPersister().getValues(child);
        Type[] types = entry.getPersister().getPropertyTypes();
        return IntStream.range(0, state.length)
                .anyMatch(i -> types[i].isEntityType()
                        && state[i] != null
                        && !Values.same(types[i], entry.getLoadedState()[i], state[i], session));
    }

    private void addTo(Set<Object> identities, Contents children) {
        children.present().forEach(child -> identities.add(Values.identity(child, session)));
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
}
