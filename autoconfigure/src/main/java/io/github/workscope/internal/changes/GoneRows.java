package io.github.workscope.internal.changes;

import io.github.workscope.Change;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mappings;
import io.github.workscope.internal.mapping.Snapshots;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/**
 * Watches the entities that left a session because their rows had gone. The application may still hold one, and an edit
 * of it must not vanish.
 */
public final class GoneRows {

    private final Map<Object, EntityValues> whenLeft = new IdentityHashMap<>(1);
    private final SessionImplementor session;
    private final Mappings mappings;

    GoneRows(SessionImplementor session, Mappings mappings) {
        this.session = session;
        this.mappings = mappings;
    }

    /** Lists the entities that were edited after they left. */
    public List<EntityChange> changes() {
        // An undo can bring an entity back.
        whenLeft.keySet().removeIf(session.getPersistenceContextInternal()::isEntryFor);
        List<EntityChange> changes = new ArrayList<>();
        whenLeft.forEach((entity, before) -> {
            Diff diff = Diff.between(before, current(entity), session);
            if (!diff.changed().isEmpty()) {
                changes.add(new EntityChange(entity, Change.Kind.CHANGED, diff));
            }
        });
        return changes;
    }

    /** Tells whether an entity is one of these. */
    public boolean contains(@Nullable Object entity) {
        return whenLeft.containsKey(entity)
                && !session.getPersistenceContextInternal().isEntryFor(entity);
    }

    /** Watches an entity from now on. What it holds now does not count as an edit. */
    public void watch(Object entity) {
        UnaryOperator<@Nullable Object> same = UnaryOperator.identity();
        whenLeft.put(
                entity,
                current(entity)
                        .map((attribute, value) -> value instanceof Contents contents
                                ? contents.map(
                                        same, element -> Snapshots.copy(attribute.elementType(), element, session))
                                : Snapshots.copy(attribute.type(), value, session)));
    }

    /** Watches an entity that left another session, with the values that it had then. */
    public void watch(Object entity, EntityValues values) {
        whenLeft.put(entity, values);
    }

    /** Returns those values, if the entity is one of these. */
    public @Nullable EntityValues whenLeft(Object entity) {
        return contains(entity) ? whenLeft.get(entity) : null;
    }

    /** Forgets the edits that were made after the entities left. */
    public void dropEdits() {
        List.copyOf(whenLeft.keySet()).forEach(this::watch);
    }

    private EntityValues current(Object entity) {
        return EntityValues.current(
                entity, mappings.of(session.getEntityPersister(null, entity)), attribute -> true, session);
    }
}
