package io.github.workscope.internal.hibernate;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.hibernate.action.internal.EntityDeleteAction;
import org.hibernate.action.internal.EntityIdentityInsertAction;
import org.hibernate.action.internal.EntityInsertAction;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.spi.EventSource;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Reads and fills a session's queue of writes. */
public final class WriteQueue {

    private final EventSource session;
    private final PersistenceContext context;

    /** The entities that this object has queued and that have no id yet, by their provisional ids. */
    private final Map<Object, Object> awaitingId = new HashMap<>();

    /** Gives access to a session's queue. */
    public WriteQueue(SessionImplementor session) {
        this.session = session.asEventSource();
        this.context = session.getPersistenceContextInternal();
    }

    /** Drops every queued write. */
    public void clear() {
        session.getActionQueue().clear();
    }

    /** Tells whether any delete is queued. */
    public boolean hasDeletes() {
        return session.getActionQueue().numberOfDeletions() > 0;
    }

    /** Visits the collections that the running flush is about to write. */
    public void forEachCollectionToWrite(BiConsumer<PersistentCollection<?>, CollectionPersister> visitor) {
        context.forEachCollectionEntry(
                (collection, entry) -> {
                    CollectionPersister persister = entry.getLoadedPersister() == null
                            ? entry.getCurrentPersister()
                            : entry.getLoadedPersister();
                    if (persister != null && (entry.isDoupdate() || entry.isDoremove() || entry.isDorecreate())) {
                        visitor.accept(collection, persister);
                    }
                },
                true);
    }

    /** Runs the queued inserts now. */
    public void executeInserts() {
        session.getActionQueue().executeInserts();
    }

    /** Queues the delete of an entity that the session has marked as deleted. */
    public void delete(Object entity) {
        EntityEntry entry = context.getEntry(entity);
        session.getActionQueue()
                .addAction(new EntityDeleteAction(
                        entry.getId(),
                        entry.getDeletedState(),
                        entry.getVersion(),
                        entity,
                        entry.getPersister(),
                        false,
                        session));
    }

    /** Queues the insert of an entity that the session holds as new. */
    public void insert(Object entity, @Nullable Object[] state) {
        EntityEntry entry = context.getEntry(entity);
        EntityPersister persister = entry.getPersister();
        if (ProvisionalIds.is(entry.getId())) {
            context.removeEntityHolder(entry.getEntityKey());
            session.getActionQueue()
                    .addAction(new EntityIdentityInsertAction(state, entity, persister, false, session, true) {
                        @Override
                        public void execute() {
                            fillInOwnerIds(state);
                            super.execute();
                            // Hibernate forgets to note that an insert which had to wait has happened.
                            context.getEntry(entity).postInsert(state);
                        }
                    });
            Object provisional = context.getEntry(entity).getId();
            if (provisional != null) {
                awaitingId.put(provisional, entity);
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
            if (ProvisionalIds.is(state[i]) && awaitingId.containsKey(state[i])) {
                state[i] = context.getEntry(awaitingId.get(state[i])).getId();
            }
        }
    }
}
