package io.github.workscope.internal.flush;

import io.github.workscope.Change;
import io.github.workscope.Conflict;
import io.github.workscope.internal.changes.Changes;
import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.changes.Link;
import io.github.workscope.internal.changes.Links;
import io.github.workscope.internal.changes.Parents;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.changes.UncheckedWrites;
import io.github.workscope.internal.hibernate.WriteQueue;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.Mappings;
import io.github.workscope.internal.mapping.Values;
import io.github.workscope.internal.merge.Conflicts;
import io.github.workscope.internal.merge.EntityWriter;
import io.github.workscope.internal.merge.LoadCallbacks;
import io.github.workscope.internal.merge.Sides;
import io.github.workscope.internal.merge.StoredRows;
import io.github.workscope.internal.merge.Writes;
import io.github.workscope.internal.vendor.Vendor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hibernate.StaleStateException;
import org.hibernate.event.spi.EventSource;
import org.jspecify.annotations.Nullable;

/**
 * Stops one save before it overwrites something that no version protects. It locks those rows, reads them again and
 * compares. Each attribute is checked once, before its first write: after that the row is the save's own.
 */
public final class WriteCheck {

    private final SessionEdits edits;
    private final Conflicts conflicts;
    private final Vendor vendor;
    private final EventSource session;

    private final List<Writes> tried = new ArrayList<>();
    private final Set<Object> inserted = Values.identitySet();
    private final Map<Object, Set<Attribute>> checked = new IdentityHashMap<>();

    /** The values of the queued updates. */
    private final Map<Object, @Nullable Object[]> updates = new IdentityHashMap<>();

    private final List<Object> newChildren = new ArrayList<>();
    private final List<Object> collided = new ArrayList<>();
    private int next;

    /** Starts with no writes. */
    public WriteCheck(SessionEdits edits, Conflicts conflicts, Vendor vendor) {
        this.edits = edits;
        this.conflicts = conflicts;
        this.vendor = vendor;
        this.session = edits.session();
    }

    /** Lists the session's conflicts, once the save has failed and been undone. */
    public List<Conflict> explain() {
        return conflicts.explain(tried, collided);
    }

    /** An entity's insert has been queued. */
    public void insertQueued(Object entity) {
        inserted.add(entity);
        newChildren.add(entity);
    }

    /** An entity's update has been queued, with the values that it will write if those are known. */
    public void updateQueued(Object entity, @Nullable Object @Nullable [] state) {
        if (state != null) {
            updates.put(entity, state);
        }
        tried.add(new Writes(entity, true, false, Set.of()));
    }

    /** An entity's delete has been queued. */
    public void deleteQueued(Object entity) {
        tried.add(new Writes(entity, false, true, Set.of()));
    }

    /** Checks the collections that the queued inserts are about to join, which would afterwards seem changed by others. */
    public void beforeEarlyInserts() {
        List<Writes> writes = new ArrayList<>();
        for (Object child : newChildren) {
            for (Mappings.Role role :
                    edits.mappings().parentRolesOf(edits.mapping(child).persister())) {
                Attribute children = role.attribute();
                boolean joinsByInsert = children.hasOwnRows()
                        && !children.isVersioned()
                        && (children.isInverse() || !children.collection().needsRemove());
                Object parent = joinsByInsert ? Parents.of(child, role, edits) : null;
                if (parent != null) {
                    writes.add(new Writes(
                            parent,
                            false,
                            false,
                            Set.of(Objects.requireNonNull(edits.mapping(parent).named(children.name())))));
                }
            }
        }
        newChildren.clear();
        checkNow(writes);
    }

    /** Checks every pending deletion and edit of a collection, before some rows are deleted ahead of the flush. */
    void beforeEarlyDeletes() {
        checkNow(Changes.of(edits).stream()
                .filter(change -> change.kind() != Change.Kind.ADDED)
                .map(Writes::of)
                .toList());
    }

    /**
     * Checks what a flush is about to write.
     *
     * @throws StaleStateException if that would overwrite another writer's work
     */
    public void beforeWriting() {
        List<Link> added = new ArrayList<>();
        tried.addAll(Writes.ofReliedOn(edits));
        new WriteQueue(session).forEachCollectionToWrite((collection, persister) -> {
            Object owner = collection.getOwner();
            Attribute attribute = owner == null ? null : edits.mapping(owner).holding(persister);
            if (attribute != null && attribute.hasOwnRows()) {
                tried.add(new Writes(owner, false, false, Set.of(attribute)));
                if (attribute.isExclusive() && !attribute.isInverse() && !edits.isDeleted(owner)) {
                    added.addAll(new Links(List.of(owner), attribute::equals, edits).added());
                }
            }
        });
        added.removeIf(link -> inserted.contains(Values.tracked(link.target(), session)));
        List<Writes> writes = List.copyOf(tried.subList(next, tried.size()));
        next = tried.size();
        check(writes, conflicts.adoptions(added), true);
        edits.reliedOn().clear();
        newChildren.clear();
        updates.clear();
    }

    /** Tells whether the save has written an attribute that only a comparison with its row can protect. */
    boolean hasWrittenUnprotected(Object entity, Attribute attribute) {
        return inserted.contains(entity)
                ? !attribute.isVersioned()
                : checked.getOrDefault(entity, Set.of()).contains(attribute);
    }

    boolean hasInserted(Object entity) {
        return inserted.contains(entity);
    }

    private void checkNow(List<Writes> writes) {
        try {
            check(writes, List.of(), false);
        } catch (StaleStateException conflict) {
            tried.addAll(writes);
            throw conflict;
        }
    }

    private void check(List<Writes> writes, List<Link> adoptions, boolean inFlush) {
        Map<Object, Writes> byEntity = new IdentityHashMap<>();
        writes.forEach(more -> byEntity.merge(more.entity(), more, Writes::and));
        Map<Object, Set<Attribute>> unchecked = new IdentityHashMap<>();
        List<Object> entities = new ArrayList<>();
        for (Object entity : edits.stored(writes.stream().map(Writes::entity).toList())) {
            Set<Attribute> attributes = unchecked(Objects.requireNonNull(byEntity.get(entity)), inFlush);
            if (attributes != null) {
                unchecked.put(entity, attributes);
                entities.add(entity);
                if (!vendor.locksReferencedRows()
                        && attributes.stream()
                                .anyMatch(attribute -> attribute.isCollection() || attribute.isInverse())) {
                    UncheckedWrites.warnOfUnlockedReferences(edits.mapping(entity));
                }
            }
        }
        List<Object> locked = new ArrayList<>(entities);
        adoptions.forEach(link -> locked.add(Values.tracked(link.target(), session)));
        if (locked.isEmpty()) {
            return;
        }
        try (StoredRows rows =
                StoredRows.locking(locked, entity -> unchecked.getOrDefault(entity, Set.of()), edits, vendor)) {
            rows.read(locked);
            if (!conflicts.taken(adoptions, rows).isEmpty()) {
                throw new StaleStateException("Another transaction deleted or moved a child that this one adds");
            }
            for (Object entity : entities) {
                Set<Attribute> attributes = Objects.requireNonNull(unchecked.get(entity));
                Sides sides = rows.sides(entity, attributes::contains);
                if (sides == null
                        || conflicts.collide(Objects.requireNonNull(byEntity.get(entity)), sides, inserted::contains)) {
                    collided.add(entity);
                    throw new StaleStateException("Another transaction changed or deleted a "
                            + entity.getClass().getSimpleName());
                }
                keepTheirUnversionedColumns(sides);
                // Their additions to a set may stand beside this write, and still collide with a later one.
                attributes.removeIf(attribute -> attribute.isCollection() && sides.changed(attribute));
                checked.computeIfAbsent(entity, key -> new HashSet<>()).addAll(attributes);
            }
        }
    }

    /** Returns the attributes to compare for some writes: none if the row need only exist, and null if not even that. */
    private @Nullable Set<Attribute> unchecked(Writes writes, boolean inFlush) {
        Object entity = writes.entity();
        if (inserted.contains(entity)) {
            return null;
        }
        Mapping mapping = edits.mapping(entity);
        boolean versioned = mapping.persister().isVersioned();
        Set<Attribute> done = checked.get(entity);
        Predicate<Attribute> endangered = attribute -> !attribute.isVersioned()
                && writes.endanger(attribute, mapping)
                && (done == null || !done.contains(attribute))
                // Their values for the columns that a version leaves out go into the update, which only a flush has.
                && (inFlush || !versioned || writes.delete() || attribute.isCollection());
        boolean first = (!versioned
                        || mapping.isDeletedSoftly()
                        || edits.reliedOn().contains(entity))
                && done == null
                && (writes.update() || writes.delete() || !writes.collections().isEmpty());
        if (!first && mapping.attributes().stream().noneMatch(endangered)) {
            return null;
        }
        EntityValues held = EntityValues.current(entity, mapping, endangered, session);
        Set<Attribute> attributes =
                mapping.attributes().stream().filter(held::knows).collect(Collectors.toSet());
        return attributes.isEmpty() && !first ? null : attributes;
    }

    /** An update writes every column, so it would put back the old values of those that the version leaves out. */
    private void keepTheirUnversionedColumns(Sides sides) {
        Object entity = sides.entity();
        @Nullable Object[] update = updates.get(entity);
        EntityWriter writer = new EntityWriter(entity, session);
        Map<Attribute, @Nullable Object> theirs = new HashMap<>();
        for (Attribute column : sides.attributes()) {
            if (column.isUpdatableColumn() && sides.changed(column)) {
                theirs.put(
                        column,
                        writer.adopt(column.type(), sides.theirs().after().get(column)));
            }
        }
        if (update != null && !theirs.isEmpty()) {
            LoadCallbacks callbacks = LoadCallbacks.before(entity, edits);
            writer.set(theirs);
            if (callbacks != null) {
                callbacks.update(theirs.keySet());
            }
            theirs.keySet()
                    .forEach(column -> update[column.root().index()] = edits.mapping(entity)
                            .persister()
                            .getValue(entity, column.root().index()));
        }
    }
}
