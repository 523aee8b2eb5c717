package io.github.workscope.internal.flush;

import io.github.workscope.internal.changes.Diff;
import io.github.workscope.internal.changes.Links;
import io.github.workscope.internal.changes.RowOrder;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.hibernate.WriteQueue;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Snapshots;
import io.github.workscope.internal.mapping.StoredCollections;
import io.github.workscope.internal.mapping.Values;
import io.github.workscope.internal.merge.EntityWriter;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.spi.EventSource;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Queues the inserts of a session's new entities, with the values that they have now. */
final class Inserts {

    private Inserts() {}

    static void queue(List<Object> added, SessionEdits edits) {
        added.forEach(entity -> callBackIfEdited(entity, edits));
        added.forEach(entity -> wrapCollections(entity, edits));
        List<Object> ordered = RowOrder.toInsert(added, edits).referencedFirst();
        Set<Object> released = releasedOneToOnes(added, edits);
        // Hibernate leaves out a reference to an entity in this state, and sets it by an update. That breaks cycles.
        added.forEach(entity -> edits.context().getEntry(entity).setStatus(Status.SAVING));
        WriteQueue queue = new WriteQueue(edits.session());
        ordered.forEach(entity -> queue.insert(entity, state(entity, released, edits)));
    }

    /** Plain Hibernate would insert the first values and then update them, so {@code @PreUpdate} expects to see edits. */
    private static void callBackIfEdited(Object entity, SessionEdits edits) {
        EventSource session = edits.session();
        if (Entities.hasCallback(entity, CallbackType.PRE_UPDATE, session)
                && !Diff.sinceLoaded(entity, edits.mapping(entity), Attribute::isUpdatableColumn, session)
                        .changed()
                        .isEmpty()) {
            Entities.callPreUpdate(entity, session);
        }
    }

    /** The inserted state becomes the loaded state, in which a query that meets the entity expects Hibernate's own collections. */
    private static void wrapCollections(Object entity, SessionEdits edits) {
        EntityWriter writer = new EntityWriter(entity, edits.session());
        for (Attribute collection : edits.mapping(entity).collections()) {
            Object held = writer.get(collection);
            if (held != null
                    && Entities.isValue(held)
                    && !(held instanceof PersistentCollection)
                    && !collection.collection().isArray()
                    && !writer.isView(collection, held)) {
                writer.set(collection, StoredCollections.wrapNew(entity, collection, held, edits.session()));
            }
        }
    }

    private static @Nullable Object[] state(Object entity, Set<Object> released, SessionEdits edits) {
        EntityEntry entry = edits.context().getEntry(entity);
        EntityPersister persister = entry.getPersister();
        @Nullable Object[] state = persister.getPropertyValuesToInsert(entity, null, edits.session());
        for (int i = 0; i < state.length; i++) {
            // A column that only an update can write must still look changed after the insert.
            boolean updatedLater = !persister.getPropertyInsertability()[i]
                    && persister.getPropertyUpdateability()[i]
                    && entry.getLoadedState() != null;
            if (edits.mapping(entity).root(i) != null) {
                state[i] = Snapshots.copy(
                        persister.getPropertyTypes()[i],
                        updatedLater ? entry.getLoadedState()[i] : state[i],
                        edits.session());
            }
        }
        EntityWriter writer = new EntityWriter(entity, edits.session());
        for (Attribute collection : edits.mapping(entity).collections()) {
            Object held = collection.get(state, edits.session());
            if (writer.isView(collection, held)) {
                // The entity keeps its own collection, which it could not edit through a wrapper of the view.
                Object copy = Contents.of(held).toCollection(collection.collection());
                state[collection.index()] = StoredCollections.wrapNew(entity, collection, copy, edits.session());
            }
        }
        for (Attribute link : edits.mapping(entity).links()) {
            Object target = isMovable(link) ? state[link.index()] : null;
            if (target != null && released.contains(Values.identity(target, edits.session()))) {
                // The link is unique, and its old holder lets go only with the updates. This entity's update comes
                // after that.
                state[link.index()] = null;
            }
        }
        return state;
    }

    private static Set<Object> releasedOneToOnes(List<Object> added, SessionEdits edits) {
        if (added.stream()
                .allMatch(entity -> edits.mapping(entity).links().stream().noneMatch(Inserts::isMovable))) {
            return Set.of();
        }
        return new Links(edits.tracked(EntityEntry::isExistsInDatabase), Inserts::isMovable, edits)
                .removed().stream()
                        .map(link -> Values.identity(link.target(), edits.session()))
                        .collect(Collectors.toSet());
    }

    private static boolean isMovable(Attribute link) {
        return link.isUpdatableColumn() && link.isExclusive() && link.isOptional() && link.embeddable() == null;
    }
}
