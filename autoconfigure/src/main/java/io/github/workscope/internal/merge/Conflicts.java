package io.github.workscope.internal.merge;

import io.github.workscope.Change;
import io.github.workscope.Conflict;
import io.github.workscope.internal.changes.Changes;
import io.github.workscope.internal.changes.EntityChange;
import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.changes.FormerParents;
import io.github.workscope.internal.changes.Holders;
import io.github.workscope.internal.changes.Link;
import io.github.workscope.internal.changes.Links;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.Mappings;
import io.github.workscope.internal.mapping.StoredCollections;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.event.spi.EventSource;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Finds where a save would destroy what someone else has stored since the session loaded it. */
public final class Conflicts {

    private final SessionEdits edits;
    private final Disputes disputes;
    private final EventSource session;

    /** Works on one session. */
    public Conflicts(SessionEdits edits, Disputes disputes) {
        this.edits = edits;
        this.disputes = disputes;
        this.session = edits.session();
    }

    /**
     * Lists a session's conflicts for the application, after a failed save has been undone.
     *
     * @param tried what that save tried to write, which includes the writes of its own work
     * @param collided the entities in which it has already found a collision
     */
    public List<Conflict> explain(List<Writes> tried, List<Object> collided) {
        List<EntityChange> changes = Changes.of(edits);
        List<Writes> writes = new ArrayList<>(tried);
        changes.stream()
                .filter(change -> change.kind() != Change.Kind.ADDED)
                .map(Writes::of)
                .forEach(writes::add);
        writes.addAll(Writes.ofReliedOn(edits));
        Map<Object, Writes> byEntity = new IdentityHashMap<>();
        writes.forEach(more -> byEntity.merge(more.entity(), more, Writes::and));
        List<Link> added = Links.of(edits).added();
        Set<Object> disputed = Values.identitySet(disputes.open(edits));
        disputed.addAll(collided);
        List<Object> entities = edits.stored(Stream.of(
                        writes.stream().map(Writes::entity),
                        added.stream()
                                .map(link -> Values.tracked(link.target(), session))
                                .filter(Objects::nonNull),
                        disputed.stream())
                .flatMap(Function.identity())
                .toList());
        List<Conflict> conflicts = new ArrayList<>();
        edits.gone().changes().forEach(change -> conflicts.add(new Conflict(change.entity(), true, List.of())));
        try (StoredRows rows = StoredRows.of(edits)) {
            rows.read(entities);
            for (Object child : taken(adoptions(added), rows)) {
                disputes.suspect(child);
                disputed.add(child);
            }
            for (Object entity : entities) {
                Writes own = byEntity.get(entity);
                Sides sides = own == null && !disputed.contains(entity) ? null : rows.sides(entity, attribute -> true);
                if (rows.isGone(entity)) {
                    conflicts.add(new Conflict(entity, true, List.of()));
                } else if (sides != null
                        && (disputed.contains(entity) || (own != null && collide(own, sides, row -> false)))) {
                    conflicts.add(show(sides));
                }
            }
            return conflicts.isEmpty() ? outdatedHolders(rows) : conflicts;
        }
    }

    /** An entity that refers to one which is deleted stops the save, even if others have taken that link away since. */
    private List<Conflict> outdatedHolders(StoredRows rows) {
        List<Object> doomed = edits.stored(Orphans.removed(edits));
        if (doomed.isEmpty()) {
            return List.of();
        }
        Holders holders = Holders.surviving(Orphans.doomed(edits), edits);
        Predicate<Object> isDoomed = Values.among(doomed, session);
        List<Object> owners = edits.stored(doomed.stream()
                .flatMap(entity -> holders.of(entity).stream())
                .map(Link::owner)
                .toList());
        rows.read(owners);
        List<Conflict> conflicts = new ArrayList<>();
        for (Object owner : owners) {
            Sides sides = rows.sides(owner, attribute -> true);
            if (sides == null) {
                conflicts.add(new Conflict(owner, true, List.of()));
            } else if (edits.mapping(owner).links().stream()
                    .filter(sides::changed)
                    .anyMatch(link ->
                            sides.theirs().removed(link, session).stream().anyMatch(isDoomed))) {
                conflicts.add(show(sides));
            }
        }
        return conflicts;
    }

    private Conflict show(Sides sides) {
        disputes.show(sides.entity(), sides.theirs().after());
        return sides.toConflict(session);
    }

    /**
     * Tells whether some writes would destroy another writer's change to the same entity.
     *
     * @param inserted tells which entities the running save has inserted, whose rows are no other writer's
     */
    public boolean collide(Writes writes, Sides sides, Predicate<Object> inserted) {
        EntityEntry entry = edits.context().getEntry(writes.entity());
        EntityPersister persister = entry.getPersister();
        if (persister.isVersioned()
                && (writes.update() || writes.delete())
                && (Entities.hasOlderVersion(writes.entity(), entry)
                        || !persister.getVersionType().isEqual(entry.getVersion(), sides.storedVersion()))) {
            return true;
        }
        return hasMovedChildAgain(writes, sides)
                || sides.attributes().stream()
                        .anyMatch(attribute -> sides.changed(attribute)
                                && !attribute.isVersioned()
                                && collide(writes, sides, attribute, inserted));
    }

    /** A deletion leaves out the children that have moved on, and a list gives their places away. Others may have moved one back. */
    private boolean hasMovedChildAgain(Writes writes, Sides sides) {
        return FormerParents.passedOver(sides.entity(), edits).stream()
                .filter(link -> writes.delete() || (hasPlaces(link.attribute()) && sides.edited(link.attribute())))
                .anyMatch(link -> sides.theirs().after().contents(link.attribute()).present().stream()
                        .anyMatch(child -> Values.sameEntity(child, link.target(), session)));
    }

    private static boolean hasPlaces(Attribute link) {
        return link.isCollection() && link.collection().hasIndex();
    }

    /**
     * Picks, among new links, those that give a stored child to a one-way collection without taking it out of another.
     * Nothing that the save reads or writes for other reasons would show what others have done with that child.
     */
    public List<Link> adoptions(List<Link> added) {
        List<Link> adoptions = added.stream()
                .filter(link -> link.attribute().isCollection()
                        && link.attribute().isExclusive()
                        && !link.attribute().isInverse())
                .filter(link -> isStored(link.target()))
                .toList();
        if (adoptions.isEmpty()) {
            return adoptions;
        }
        Set<Object> released = new HashSet<>();
        Links.of(edits).removed().stream()
                .filter(link -> link.attribute().isExclusive())
                .forEach(link -> released.add(Values.identity(link.target(), session)));
        return adoptions.stream()
                .filter(link -> !released.contains(Values.identity(link.target(), session)))
                .toList();
    }

    /** Lists the children of some adoptions that others have deleted, or have given to a parent of their own choice. */
    public List<Object> taken(List<Link> adoptions, StoredRows rows) {
        List<Object> taken = new ArrayList<>();
        for (Link adoption : adoptions) {
            Object child = Objects.requireNonNull(Values.tracked(adoption.target(), session));
            if (rows.isGone(child)
                    || edits.mappings().parentRolesOf(edits.mapping(child).persister()).stream()
                            .filter(role -> role.is(
                                    adoption.attribute(),
                                    edits.mapping(adoption.owner()).persister()))
                            .anyMatch(role -> isTaken(child, adoption.owner(), role, rows.parentOf(child, role)))) {
                taken.add(child);
            }
        }
        return taken;
    }

    private boolean isTaken(Object child, Object adopter, Mappings.Role role, @Nullable Object storedParent) {
        if (storedParent == null || Values.sameEntity(storedParent, adopter, session)) {
            return false;
        }
        Object parent = Values.tracked(storedParent, session);
        Attribute children = parent == null
                ? null
                : edits.mapping(parent).named(role.attribute().name());
        EntityValues loaded = parent == null || children == null
                ? null
                : edits.diff(parent, children::equals).before();
        if (children != null && loaded != null && loaded.knows(children)) {
            return loaded.contents(children).present().stream()
                    .noneMatch(known -> Values.sameEntity(known, child, session));
        }
        // The child may have been there all along. Taking it is then harmless only if a foreign key is all that moves.
        return role.attribute().collection().hasIndex()
                || !role.attribute().collection().isOneToMany();
    }

    private boolean isStored(Object entity) {
        Object tracked = Values.tracked(entity, session);
        return tracked != null && edits.isStored(tracked) && !Values.replacesAnother(entity, session);
    }

    private boolean collide(Writes writes, Sides sides, Attribute attribute, Predicate<Object> inserted) {
        Mapping mapping = edits.mapping(writes.entity());
        if (attribute.isUpdatableColumn()) {
            // A column that the version leaves out is meant to change freely. The save takes their value for it.
            return writes.endanger(attribute, mapping)
                    && (!mapping.persister().isVersioned() || sides.edited(attribute) || writes.delete());
        }
        if (writes.delete() && attribute.isInverse()) {
            // A child that they took away is not harmed by this deletion, unless it is deleted too and so has its own
            // check.
            return sides.theirs().added(attribute, session).stream()
                    .map(child -> Values.tracked(child, session))
                    .anyMatch(child -> child == null || !inserted.test(child));
        }
        if (!attribute.isCollection()) {
            return bothLinked(sides, attribute);
        }
        return writes.endanger(attribute, mapping) && (writes.delete() || !onlyAddedBesideMyRows(sides, attribute));
    }

    /** They have given an inverse one-to-one, which raises no version, another entity than this session has. Either side may take one away. */
    private static boolean bothLinked(Sides sides, Attribute attribute) {
        return attribute.isInverse()
                && !attribute.isCollection()
                && sides.edited(attribute)
                && sides.mine().after().get(attribute) != null
                && sides.theirs().after().get(attribute) != null;
    }

    /**
     * Hibernate writes a set of entities row by row, which leaves other rows alone. Those need not even be new: a fetch join
     * with a condition loads only part of a collection.
     */
    private boolean onlyAddedBesideMyRows(Sides sides, Attribute set) {
        Object held = new EntityWriter(sides.entity(), session).get(set);
        Contents mine = sides.mine().after().contents(set);
        if (!set.isLink() || !(held instanceof Set)) {
            return false;
        }
        Contents added = Contents.of(sides.theirs().added(set, session));
        return held == StoredCollections.of(sides.entity(), set, held, session)
                && !mine.values().isEmpty()
                && sides.theirs().removed(set, session).isEmpty()
                && added.without(mine, session).values().size()
                        == added.values().size();
    }
}
