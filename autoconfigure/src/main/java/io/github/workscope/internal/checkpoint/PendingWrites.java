package io.github.workscope.internal.checkpoint;

import io.github.workscope.internal.changes.Attribute;
import io.github.workscope.internal.changes.Contents;
import io.github.workscope.internal.changes.Graph;
import io.github.workscope.internal.changes.PendingRows;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.changes.Values;
import io.github.workscope.internal.hibernate.WriteQueue;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.collection.spi.PersistentIdentifierBag;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.CollectionKey;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.spi.EventSource;
import org.hibernate.event.spi.PersistContext;
import org.hibernate.persister.collection.CollectionPersister;
import org.jspecify.annotations.Nullable;

/**
 * Builds a session's queue of inserts and deletes from its entities. Hibernate queues an insert with the values that the
 * entity had when it was persisted. In a screen that may be long ago, and a value corrected since would fail for ever.
 */
public final class PendingWrites {

    private PendingWrites() {}

    /** Queues the writes afresh. Call it with no transaction in progress, so that identity inserts wait for the flush. */
    public static void requeue(SessionEdits edits) {
        EventSource session = edits.session();
        PersistenceContext context = session.getPersistenceContextInternal();
        List<Object> added = PendingRows.tracked(context, entry -> !entry.isExistsInDatabase());
        if (!added.isEmpty()) {
            Set<Object> live = Values.identitySet();
            live.addAll(PendingRows.live(edits));
            added.stream().filter(entity -> !live.contains(entity)).forEach(entity -> forget(entity, session));
            // A new entity that one of these has come to refer to must be inserted before it. The flush finds the rest.
            for (Object entity : added) {
                Graph.referenced(entity, session).stream()
                        .filter(other -> live.contains(entity) && live.contains(other) && !context.isEntryFor(other))
                        .forEach(other -> session.persist(null, other, PersistContext.create()));
            }
            added = PendingRows.tracked(context, entry -> !entry.isExistsInDatabase());
        }
        new WriteQueue(session).clear();
        Inserts.queue(added, session);
        queueDeletes(session);
    }

    /** Removes the new entities that were persisted by cascade and let go of again after their inserts were queued. */
    public static void removeAbandoned(SessionEdits edits) {
        EventSource session = edits.session();
        Set<Object> persistedByCascade = edits.cascaded().entities();
        if (!persistedByCascade.isEmpty()) {
            Set<Object> live = Values.identitySet();
            live.addAll(PendingRows.live(edits));
            PendingRows.tracked(session.getPersistenceContextInternal(), entry -> entry.getStatus() == Status.MANAGED)
                    .stream()
                    .filter(entity -> persistedByCascade.contains(entity) && !live.contains(entity))
                    .forEach(session::remove);
        }
    }

    /** Hibernate raises the owner's version for any collection that was touched, even if it holds what it did before. */
    public static void ignoreUndoneEdits(SessionImplementor session) {
        session.getPersistenceContextInternal()
                .forEachCollectionEntry(
                        (collection, entry) -> {
                            CollectionPersister persister = entry.getLoadedPersister();
                            if (collection.isDirty()
                                    && persister != null
                                    && collection.wasInitialized()
                                    && collection.getStoredSnapshot() != null
                                    && !(collection instanceof PersistentIdentifierBag)
                                    && Contents.of(collection)
                                            .sameAs(Contents.stored(collection), persister, session)) {
                                collection.clearDirty();
                            }
                        },
                        false);
    }

    static void queueDeletes(SessionImplementor session) {
        PersistenceContext context = session.getPersistenceContextInternal();
        List<Object> removed = PendingRows.tracked(context, entry -> entry.getStatus() == Status.DELETED);
        Collections.reverse(removed);
        removed = Graph.referencedFirst(
                removed, entity -> context.getEntry(entity).getDeletedState(), session);
        Collections.reverse(removed);
        removed.forEach(new WriteQueue(session)::delete);
    }

    /** Takes one entity and its collections out of the session, with no cascade. */
    public static void forget(Object entity, SessionImplementor session) {
        PersistenceContext context = session.getPersistenceContextInternal();
        EntityEntry entry = context.getEntry(entity);
        @Nullable Object[] state = entry.getPersister().getValues(entity);
        for (Attribute attribute : Attribute.of(entry.getPersister())) {
            for (@Nullable Object[] values : Arrays.asList(state, entry.getLoadedState())) {
                PersistentCollection<?> wrapper =
                        values == null || !attribute.type().isCollectionType()
                                ? null
                                : Attribute.wrapper(attribute.get(values, session), session);
                if (wrapper != null && wrapper.unsetSession(session)) {
                    CollectionEntry removed = context.removeCollectionEntry(wrapper);
                    if (removed.getLoadedPersister() != null && removed.getLoadedKey() != null) {
                        context.getBatchFetchQueue().removeBatchLoadableCollection(removed);
                        context.removeCollectionByKey(
                                new CollectionKey(removed.getLoadedPersister(), removed.getLoadedKey()));
                    }
                }
            }
        }
        context.removeEntityHolder(entry.getEntityKey());
        context.removeEntry(entity);
        if (!entry.isExistsInDatabase()) {
            entry.getPersister().resetIdentifier(entity, entry.getId(), entry.getVersion(), session);
        }
    }
}
