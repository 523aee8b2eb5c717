package io.github.workscope.internal.checkpoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.hibernate.action.internal.EntityDeleteAction;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.collection.spi.PersistentIdentifierBag;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.CollectionKey;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityHolder;
import org.hibernate.engine.spi.EntityKey;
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
    public static void requeue(LongSession session) {
        PersistenceContext context = session.getPersistenceContextInternal();
        List<Object> added = tracked(context, entry -> !entry.isExistsInDatabase());
        if (!added.isEmpty()) {
            Set<Object> live = Values.identitySet();
            live.addAll(live(session));
            added.stream().filter(entity -> !live.contains(entity)).forEach(entity -> forget(entity, session));
            // A new entity that one of these has come to refer to must be inserted before it. The flush finds the rest.
            for (Object entity : added) {
                Graph.referenced(entity, session).stream()
                        .filter(other -> live.contains(entity) && live.contains(other) && !context.isEntryFor(other))
                        .forEach(other -> session.persist(null, other, PersistContext.create()));
            }
            added = tracked(context, entry -> !entry.isExistsInDatabase());
        }
        session.getActionQueue().clear();
        Inserts.queue(added, session);
        queueDeletes(session);
    }

    /** Finds an entity that was removed but that a flush would quietly keep, because another still cascades to it. */
    public static @Nullable Object removedButReferenced(LongSession session) {
        PersistenceContext context = session.getPersistenceContextInternal();
        if (tracked(context, entry -> entry.getStatus() == Status.DELETED).isEmpty()) {
            return null;
        }
        Set<Object> doomed = Values.identitySet();
        doomed.addAll(removed(session));
        List<Object> survivors = live(session).stream()
                .filter(entity -> !doomed.contains(entity))
                .toList();
        return Graph.cascade(survivors, CascadingActions.PERSIST, session).stream()
                .filter(entity -> isDeleted(entity, session))
                .findFirst()
                .orElse(null);
    }

    /** Removes the new entities that were persisted by cascade and let go of again after their inserts were queued. */
    public static void removeAbandoned(LongSession session) {
        Set<Object> persistedByCascade = session.persistedByCascade();
        if (!persistedByCascade.isEmpty()) {
            Set<Object> live = Values.identitySet();
            live.addAll(live(session));
            tracked(session.getPersistenceContextInternal(), entry -> entry.getStatus() == Status.MANAGED).stream()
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

    /** Tells whether the session has been told to delete an entity. */
    public static boolean isDeleted(Object entity, SessionImplementor session) {
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        return entry != null && entry.getStatus() == Status.DELETED;
    }

    /** Lists the entities that a flush would delete: those removed, the orphans, and all that these cascade to. */
    static List<Object> removed(LongSession session) {
        List<Object> roots =
                tracked(session.getPersistenceContextInternal(), entry -> entry.getStatus() == Status.DELETED);
        roots.addAll(Orphans.of(session).ownerless());
        return Graph.cascade(roots, CascadingActions.REMOVE, session);
    }

    static void queueDeletes(EventSource session) {
        PersistenceContext context = session.getPersistenceContextInternal();
        List<Object> removed = tracked(context, entry -> entry.getStatus() == Status.DELETED);
        Collections.reverse(removed);
        removed = Graph.referencedFirst(
                removed, entity -> context.getEntry(entity).getDeletedState(), session);
        Collections.reverse(removed);
        for (Object entity : removed) {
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
    }

    /** Lists the entities that will have a row after a flush, apart from orphans. */
    static List<Object> live(LongSession session) {
        Set<Object> persistedByCascade = session.persistedByCascade();
        PersistenceContext context = session.getPersistenceContextInternal();
        List<Object> roots = tracked(context, entry -> entry.getStatus() != Status.DELETED);
        roots.removeIf(persistedByCascade::contains);
        List<Object> live = Graph.cascade(roots, CascadingActions.PERSIST, session);
        if (!persistedByCascade.isEmpty()) {
            Set<Object> known = Values.identitySet();
            known.addAll(live);
            Graph.cascade(live, CascadingActions.MERGE, session).stream()
                    .filter(entity -> !known.contains(entity) && persistedByCascade.contains(entity))
                    .forEach(live::add);
        }
        return live;
    }

    /** Loads the lazy entities that have edits waiting, which could not be compared or captured otherwise. */
    static void loadEdited(SessionImplementor session) {
        Map<EntityKey, EntityHolder> holders =
                session.getPersistenceContextInternal().getEntityHoldersByKey();
        if (holders != null) {
            List<Object> standIns = new ArrayList<>();
            holders.forEach((key, holder) -> {
                if (!holder.isInitialized() && holder.getEntity() != null) {
                    standIns.add(holder.getEntity());
                }
            });
            standIns.forEach(Enhanced::loadIfWritten);
        }
    }

    /** Takes one entity and its collections out of the session, with no cascade. */
    static void forget(Object entity, SessionImplementor session) {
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

    static List<Object> tracked(PersistenceContext context, Predicate<EntityEntry> filter) {
        List<Object> entities = new ArrayList<>();
        for (Map.Entry<Object, EntityEntry> entry : context.reentrantSafeEntityEntries()) {
            if (filter.test(entry.getValue()) && !Enhanced.isStandIn(entry.getKey())) {
                entities.add(entry.getKey());
            }
        }
        return entities;
    }
}
