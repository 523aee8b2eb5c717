package io.github.workscope.internal.checkpoint;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.action.internal.DelayedPostInsertIdentifier;
import org.hibernate.action.internal.EntityIdentityInsertAction;
import org.hibernate.action.internal.EntityInsertAction;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.spi.EventSource;
import org.hibernate.jpa.event.spi.CallbackRegistry;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** Queues the inserts of a session's new entities, with the values that they have now. */
final class Inserts {

    private final EventSource session;
    private final PersistenceContext context;
    /** The entities whose identity column has no value yet, by the stand-in that Hibernate uses for it. */
    private final Map<Object, Object> awaitingId = new HashMap<>();

    private Inserts(EventSource session) {
        this.session = session;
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
        CallbackRegistry callbacks = session.getFactory().getEventEngine().getCallbackRegistry();
        EntityEntry entry = context.getEntry(entity);
        if (callbacks.hasRegisteredCallbacks(entity.getClass(), CallbackType.PRE_UPDATE)
                && entry.getLoadedState() != null) {
            @Nullable Object[] state = entry.getPersister().getValues(entity);
            if (Attribute.of(entry.getPersister()).stream()
                    .filter(attribute ->
                            attribute.compared() && !attribute.type().isCollectionType())
                    .anyMatch(attribute -> !attribute.same(
                            attribute.get(entry.getLoadedState(), session), attribute.get(state, session), session))) {
                callbacks.preUpdate(entity);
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
        if (entry.getId() instanceof DelayedPostInsertIdentifier) {
            context.removeEntityHolder(entry.getEntityKey());
            EntityIdentityInsertAction insert =
                    new EntityIdentityInsertAction(state, entity, persister, false, session, true) {
                        @Override
                        public void execute() {
                            fillInOwnerIds(state);
                            super.execute();
                            // Hibernate forgets to note that an insert which had to wait has happened.
                            context.getEntry(entity).postInsert(state);
                        }
                    };
            session.getActionQueue().addAction(insert);
            Object standIn = context.getEntry(entity).getId();
            if (standIn != null) {
                awaitingId.put(standIn, entity);
            }
        } else {
            session.getActionQueue()
                    .addAction(
                            new EntityInsertAction(
                                    entry.getId(), state, entity, entry.getVersion(), persister, false, session) {
                                @Override
                                public void execute() {
                                    fillInOwnerIds(state);
                                    super.execute();
                                }
                            });
        }
    }

    /** The element of a one-way collection is inserted with its owner's id, which Hibernate reads too early. */
    private void fillInOwnerIds(@Nullable Object[] state) {
        for (int i = 0; i < state.length; i++) {
            if (state[i] instanceof DelayedPostInsertIdentifier standIn && awaitingId.containsKey(standIn)) {
                state[i] = context.getEntry(awaitingId.get(standIn)).getId();
            }
        }
    }
}
