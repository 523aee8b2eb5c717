package io.github.workscope.internal.hibernate;

import java.util.function.BiConsumer;
import org.hibernate.action.internal.CollectionRemoveAction;
import org.hibernate.action.internal.EntityDeleteAction;
import org.hibernate.action.internal.EntityIdentityInsertAction;
import org.hibernate.action.internal.EntityInsertAction;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.spi.EventSource;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Reads and fills a session's queue of writes. */
public final class WriteQueue {

    private final EventSource session;
    private final PersistenceContext context;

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

    /** Queues the insert of an entity that the session holds as new. One that needs its id runs at once, in a transaction. */
    public void insert(Object entity, @Nullable Object[] state) {
        EntityEntry entry = context.getEntry(entity);
        EntityPersister persister = entry.getPersister();
        if (ProvisionalIds.is(entry.getId())) {
            context.removeEntityHolder(entry.getEntityKey());
            EntityIdentityInsertAction insert =
                    new EntityIdentityInsertAction(state, entity, persister, false, session, false);
            session.getActionQueue().addAction(insert);
            if (insert.getGeneratedId() != null) {
                insert.handleNaturalIdPostSaveNotifications(insert.getGeneratedId());
            }
        } else {
            session.getActionQueue()
                    .addAction(new EntityInsertAction(
                            entry.getId(), state, entity, entry.getVersion(), persister, false, session));
        }
    }

    /** Queues the delete of an entity that the session has marked as deleted. */
    public void delete(Object entity) {
        session.getActionQueue().addAction(deleteAction(entity));
    }

    /** Tells whether an entity is the orphan of a one-to-one, which the flush deletes before it inserts anything. */
    public boolean deletesFirst(Object entity) {
        return session.getActionQueue() instanceof WatchedQueue queue && queue.deletesFirst(entity);
    }

    /** Takes an entity's delete out of the queue. The entity stays marked as deleted. */
    public void unqueueDelete(Object entity) {
        session.getActionQueue().unScheduleDeletion(context.getEntry(entity), entity);
    }

    /** Deletes the rows of a stored collection now, with the events that a flush would fire, and lets go of it. */
    public void deleteRowsNow(PersistentCollection<?> collection) {
        CollectionEntry entry = context.getCollectionEntry(collection);
        Object key = entry.getLoadedKey();
        CollectionPersister persister = entry.getLoadedPersister();
        session.getInterceptor().onCollectionRemove(collection, key);
        CollectionRemoveAction removal = new CollectionRemoveAction(
                collection, persister, key, entry.isSnapshotEmpty(collection) && !mayHideLinks(persister), session);
        // Running the action makes these the loaded ones, under which the session then finds the collection.
        entry.setCurrentPersister(persister);
        entry.setCurrentKey(key);
        removal.beforeExecutions();
        // In a batch, Hibernate expects the soft deletion of a collection to change one row.
        Integer batchSize = ((ScopedSession) session).configuredBatchSize();
        session.setJdbcBatchSize(1);
        try {
            session.getActionQueue().execute(removal);
        } finally {
            session.setJdbcBatchSize(batchSize);
        }
        Entities.forget(collection, session);
    }

    /**
     * Deletes the links of the entities that the running flush deletes. Hibernate skips a collection that it has loaded as
     * empty, although a filter or a restriction may have hidden rows of it.
     */
    public void deleteHiddenLinks() {
        forEachCollectionToWrite((collection, persister) -> {
            CollectionEntry entry = context.getCollectionEntry(collection);
            EntityEntry owner = context.getEntry(collection.getOwner());
            if (owner != null
                    && owner.getStatus() == Status.DELETED
                    && entry.isDoremove()
                    && mayHideLinks(persister)
                    && entry.isSnapshotEmpty(collection)) {
                persister.remove(entry.getLoadedKey(), session);
            }
        });
    }

    /** Runs an entity's queued delete now. Call {@link #sendBatch} after the last. */
    public void deleteNow(Object entity) {
        unqueueDelete(entity);
        session.getActionQueue().execute(deleteAction(entity));
    }

    /** Sends the statements that are waiting in a batch. */
    public void sendBatch() {
        session.getJdbcCoordinator().executeBatch();
    }

    private static boolean mayHideLinks(CollectionPersister persister) {
        return persister.isManyToMany() && persister.getAttributeMapping().getSoftDeleteMapping() == null;
    }

    private EntityDeleteAction deleteAction(Object entity) {
        EntityEntry entry = context.getEntry(entity);
        return new EntityDeleteAction(
                entry.getId(),
                entry.getDeletedState(),
                entry.getVersion(),
                entity,
                entry.getPersister(),
                false,
                session);
    }
}
