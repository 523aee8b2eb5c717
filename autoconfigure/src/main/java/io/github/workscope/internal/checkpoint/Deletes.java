package io.github.workscope.internal.checkpoint;

import io.github.workscope.internal.changes.RowOrder;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.hibernate.WriteQueue;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Values;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.jspecify.annotations.Nullable;

/** Puts a session's deletes in an order that foreign keys accept. */
public final class Deletes {

    private Deletes() {}

    /**
     * Lists the deleted entities so that each comes before those that its row refers to, and otherwise as they were
     * deleted. Where rows refer to each other, the later one is set to let go of the earlier one first.
     */
    public static List<Object> inOrder(SessionEdits edits) {
        List<Object> deleted = edits.deleted();
        Collections.reverse(deleted);
        deleted = RowOrder.stored(deleted, edits).referencedFirst();
        Collections.reverse(deleted);
        Set<Object> earlier = Values.identitySet();
        for (Object entity : deleted) {
            earlier.add(entity);
            breakCycles(entity, earlier, edits);
        }
        return deleted;
    }

    /** Queues the deletes of a session whose queue has none. */
    public static void queue(SessionEdits edits) {
        inOrder(edits).forEach(new WriteQueue(edits.session())::delete);
    }

    /**
     * Runs Hibernate's deletion of an entity. Hibernate would first set its references to already deleted entities to null,
     * and fail if one is required. {@link #inOrder} makes that needless, so those entities are hidden from it meanwhile.
     */
    public static void afterItsParents(Object entity, SessionEdits edits, Runnable deletion) {
        PersistenceContext context = edits.context();
        EntityEntry entry = context.getEntry(entity);
        Map<Object, EntityState.Tracking> hidden = new IdentityHashMap<>(1);
        if (entry != null && entry.getLoadedState() != null && !context.isNullifiableEntityKeysEmpty()) {
            for (Attribute link : edits.mapping(entity).links()) {
                Object value = link.isCollection() || link.isOptional() || link.cascades(CascadingActions.REMOVE)
                        ? null
                        : link.get(entry.getLoadedState(), edits.session());
                Object parent =
                        value == null || !Entities.isValue(value) ? null : Values.tracked(value, edits.session());
                if (parent != null
                        && edits.isDeleted(parent)
                        && context.containsNullifiableEntityKey(context.getEntry(parent)::getEntityKey)) {
                    hidden.put(parent, EntityState.Tracking.of(context.removeEntry(parent)));
                }
            }
        }
        try {
            deletion.run();
        } finally {
            hidden.forEach((parent, tracking) ->
                    tracking.apply(parent, edits.mapping(parent).persister(), edits.session()));
        }
        noteStoredLinks(entity, edits);
    }

    /**
     * Hibernate reads a lazy link to learn whether it refers to a row that is deleted earlier, but keeps no record of that if the
     * link was overwritten unread. {@link #inOrder} needs it in the loaded state, which is also all that a draft stores.
     */
    private static void noteStoredLinks(Object entity, SessionEdits edits) {
        EntityEntry entry = edits.context().getEntry(entity);
        if (entry == null || entry.getLoadedState() == null || entry.getDeletedState() == null) {
            return;
        }
        @Nullable Object[] loaded = entry.getLoadedState();
        for (Attribute link : edits.mapping(entity).links()) {
            if (link.isUpdatableColumn()
                    && link.embeddable() == null
                    && !Entities.isValue(loaded[link.index()])
                    && Entities.isValue(entry.getDeletedState()[link.index()])) {
                loaded[link.index()] = Entities.readStored(entity, link.index(), edits.session());
            }
        }
    }

    /** Hibernate updates a deleted entity to its deleted state before it deletes any. */
    private static void breakCycles(Object entity, Set<Object> earlier, SessionEdits edits) {
        EntityEntry entry = edits.context().getEntry(entity);
        @Nullable Object[] loaded = entry.getLoadedState();
        if (loaded == null || entry.getDeletedState() == null) {
            return;
        }
        // A checkpoint may share the array.
        @Nullable Object[] state = entry.getDeletedState().clone();
        for (Attribute link : edits.mapping(entity).links()) {
            Object value = link.isUpdatableColumn() && link.embeddable() == null ? loaded[link.index()] : null;
            Object target = value == null || !Entities.isValue(value) ? null : Values.tracked(value, edits.session());
            if (target != null
                    && (target != entity
                            || (link.isOptional()
                                    && edits.session().getDialect().hasSelfReferentialForeignKeyBug()))) {
                state[link.index()] = earlier.contains(target) ? null : value;
            }
        }
        entry.setDeletedState(state);
    }
}
