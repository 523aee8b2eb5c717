package io.github.workscope.internal.flush;

import io.github.workscope.internal.changes.Diff;
import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.changes.Link;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.RowOrder;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.checkpoint.Checkpoint;
import io.github.workscope.internal.checkpoint.Deletes;
import io.github.workscope.internal.hibernate.WriteQueue;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.StoredCollections;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.event.spi.EventSource;
import org.hibernate.type.BasicType;

/**
 * Deletes rows before others are written to their tables. Hibernate deletes last, so a new row would collide with the
 * unique key of the one that it replaces. Plain code can flush in between, and the user of a screen cannot.
 * <p>This is done once in a save, and only if a unique key is at stake. It deletes only what was removed before the save, and
 * nothing that a loaded row still refers to.
 */
final class EarlyDeletes {

    private final SessionEdits edits;
    private final WriteCheck check;
    private final Checkpoint checkpoint;
    private final DeletedOrphans orphans;
    private final EventSource session;
    private final Set<Object> candidates = Values.identitySet();

    private final Set<Object> deleted = Values.identitySet();

    EarlyDeletes(SessionEdits edits, WriteCheck check, Checkpoint checkpoint, DeletedOrphans orphans) {
        this.edits = edits;
        this.check = check;
        this.checkpoint = checkpoint;
        this.orphans = orphans;
        this.session = edits.session();
    }

    void begin() {
        candidates.addAll(edits.stored(Orphans.removed(edits)));
    }

    /**
     * Deletes what it can, if one of some entities is about to take a unique key from a deleted row.
     *
     * @param flushing whether Hibernate is about to run the deletes anyway. If not, the save's work may still mean to move
     *     the rows that the database would delete with them
     */
    void makeRoomFor(Supplier<List<Object>> written, boolean flushing) {
        candidates.removeIf(entity -> !edits.isStored(entity));
        if (candidates.isEmpty()
                || !UniqueKeys.collide(written.get(), candidates, edits)
                || (!flushing
                        && candidates.stream()
                                .anyMatch(entity -> edits.mapping(entity)
                                        .constraints(session)
                                        .deletesReachOtherRows()))) {
            return;
        }
        checkpoint.catchUp();
        Set<Object> doomed = Orphans.doomed(edits);
        doomed.retainAll(candidates);
        candidates.clear();
        Set<Object> free = unreferenced(doomed);
        if (free.isEmpty()) {
            return;
        }
        check.beforeEarlyDeletes();
        for (Link link : Orphans.lost(edits)) {
            Object orphan = Values.tracked(link.target(), session);
            if (orphan != null && free.contains(orphan)) {
                orphans.delete(link, orphan);
            }
        }
        List<Object> ordered = Deletes.inOrder(edits);
        free.removeIf(entity -> !edits.isDeleted(entity) || mustLetGoFirst(entity));
        Set<Object> ready = unreferenced(free);
        checkpoint.catchUp();
        delete(ordered.stream().filter(ready::contains).toList());
    }

    boolean hasDeleted(Object entity) {
        return deleted.contains(Values.loaded(entity));
    }

    private void delete(List<Object> entities) {
        WriteQueue queue = new WriteQueue(session);
        for (Object entity : entities) {
            for (Attribute collection : edits.mapping(entity).collections()) {
                PersistentCollection<?> rows = StoredCollections.of(entity, collection, null, session);
                if (rows != null) {
                    queue.deleteRowsNow(rows);
                }
            }
        }
        entities.forEach(queue::deleteNow);
        queue.sendBatch();
        deleted.addAll(entities);
    }

    /** Keeps those of some entities that no stored row refers to, apart from the rows of others that are kept. */
    private Set<Object> unreferenced(Set<Object> entities) {
        Map<Object, List<Object>> referenced = new IdentityHashMap<>();
        List<Object> stored = edits.tracked(EntityEntry::isExistsInDatabase);
        Set<Object> doomed = Orphans.doomed(edits);
        stored.forEach(entity -> referenced.put(entity, linkRows(entity, doomed.contains(entity))));
        RowOrder order = RowOrder.stored(stored, edits);
        Set<Object> free = Values.identitySet(entities);
        stored.stream().flatMap(this::overwrittenUnread).distinct().forEach(type -> free.removeIf(type::isInstance));
        Deque<Object> staying = stored.stream()
                .filter(entity -> !free.contains(entity))
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!staying.isEmpty()) {
            Object entity = staying.pop();
            Stream.concat(order.referencedBy(entity).stream(), referenced.getOrDefault(entity, List.of()).stream())
                    .filter(free::remove)
                    .forEach(staying::push);
        }
        return free;
    }

    /** Lists the entities for which an owner's collections have rows that a flush would delete or update. */
    private List<Object> linkRows(Object owner, boolean doomed) {
        Mapping mapping = edits.mapping(owner);
        Predicate<Attribute> hasLinkRows = attribute -> attribute.isCollection()
                && !attribute.isInverse()
                && attribute.collection().needsRemove();
        Predicate<Attribute> canRefer = attribute -> !(attribute.elementType() instanceof BasicType)
                || (attribute.collection().hasIndex()
                        && !(Contents.keyType(attribute.collection()) instanceof BasicType));
        EntityValues stored = doomed
                ? EntityValues.loaded(owner, mapping, hasLinkRows.and(canRefer), session)
                : edits.diff(owner, hasLinkRows.and(canRefer)).before();
        List<Object> targets = new ArrayList<>();
        mapping.collections()
                .forEach(collection -> Values.forEachReference(
                        collection.type(),
                        stored.get(collection),
                        session,
                        target -> targets.add(Values.tracked(target, session))));
        return targets;
    }

    /** Lists the classes that a row may refer to through lazy links that were set without being read. */
    private Stream<Class<?>> overwrittenUnread(Object entity) {
        Diff diff = edits.diff(entity, link -> link.isUpdatableColumn() && link.isLink());
        return diff.changed().stream()
                .filter(link -> !diff.before().knows(link))
                .map(link -> link.type().getReturnedClass());
    }

    /** A row in a cycle is updated before it is deleted, which only the flush does. */
    private boolean mustLetGoFirst(Object entity) {
        EntityEntry entry = edits.context().getEntry(entity);
        return entry.getLoadedState() != null
                && edits.mapping(entity).links().stream()
                        .anyMatch(link -> link.isUpdatableColumn()
                                && link.get(entry.getDeletedState(), session) == null
                                && link.get(entry.getLoadedState(), session) != null);
    }
}
