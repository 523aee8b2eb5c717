package io.github.workscope.internal.checkpoint;

import io.github.workscope.internal.changes.Attribute;
import io.github.workscope.internal.changes.Graph;
import io.github.workscope.internal.changes.Values;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.hibernate.WriteQueue;
import java.util.List;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.spi.EventSource;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** Queues the inserts of a session's new entities, with the values that they have now. */
final class Inserts {

    private final EventSource session;
    private final PersistenceContext context;
    private final WriteQueue queue;

    private Inserts(EventSource session) {
        this.session = session;
        this.queue = new WriteQueue(session);
        this.context = session.getPersistenceContextInternal();
    }

    static void queue(List<Object> added, EventSource session) {
        Inserts inserts = new Inserts(session);
        added.forEach(inserts::callBackIfEdited);
        // Hibernate leaves out a reference to an entity in this state, and sets it by an update. That breaks cycles.
        added.forEach(entity -> inserts.context.getEntry(entity).setStatus(Status.SAVING));
        Graph.referencedFirst(
                        added,
                        entity ->
                                inserts.context.getEntry(entity).getPersister().getValues(entity),
                        session)
                .forEach(inserts::queue);
    }

    /** Plain Hibernate would insert the first values and then update them, so {@code @PreUpdate} expects to see edits. */
    private void callBackIfEdited(Object entity) {

        EntityEntry entry = context.getEntry(entity);
        if (Entities.hasCallback(entity, CallbackType.PRE_UPDATE, session) && entry.getLoadedState() != null) {
            @Nullable Object[] state = entry.getPersister().getValues(entity);
            if (Attribute.of(entry.getPersister()).stream()
                    .filter(attribute ->
                            attribute.compared() && !attribute.type().isCollectionType())
                    .anyMatch(attribute -> !attribute.same(
                            attribute.get(entry.getLoadedState(), session), attribute.get(state, session), session))) {
                Entities.callPreUpdate(entity, session);
            }
        }
    }

    private void queue(Object entity) {
        EntityEntry entry = context.getEntry(entity);
        EntityPersister persister = entry.getPersister();
        @Nullable Object[] state = persister.getPropertyValuesToInsert(entity, null, session);
        Type[] types = persister.getPropertyTypes();
        for (int i = 0; i < state.length; i++) {
            state[i] = Values.copy(types[i], state[i], session);
        }
        queue.insert(entity, state);
    }
}
