package io.github.workscope.internal.changes;

import io.github.workscope.internal.hibernate.Enhanced;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityHolder;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.spi.EventSource;
import org.jspecify.annotations.Nullable;

/** Works out which entities a flush would insert, keep and delete. */
public final class PendingRows {

    private PendingRows() {}

    /** Finds an entity that was removed but that a flush would quietly keep, because another still cascades to it. */
    public static @Nullable Object removedButReferenced(SessionEdits edits) {
        EventSource session = edits.session();
        PersistenceContext context = session.getPersistenceContextInternal();
        if (tracked(context, entry -> entry.getStatus() == Status.DELETED).isEmpty()) {
            return null;
        }
        Set<Object> doomed = Values.identitySet();
        doomed.addAll(removed(edits));
        List<Object> survivors =
                live(edits).stream().filter(entity -> !doomed.contains(entity)).toList();
        return Graph.cascade(survivors, CascadingActions.PERSIST, session).stream()
                .filter(entity -> isDeleted(entity, session))
                .findFirst()
                .orElse(null);
    }

    /** Tells whether the session has been told to delete an entity. */
    public static boolean isDeleted(Object entity, SessionImplementor session) {
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        return entry != null && entry.getStatus() == Status.DELETED;
    }

    /** Lists the entities that a flush would delete: those removed, the orphans, and all that these cascade to. */
    public static List<Object> removed(SessionEdits edits) {
        EventSource session = edits.session();
        List<Object> roots =
                tracked(session.getPersistenceContextInternal(), entry -> entry.getStatus() == Status.DELETED);
        roots.addAll(Orphans.of(edits).ownerless());
        return Graph.cascade(roots, CascadingActions.REMOVE, session);
    }

    /** Lists the entities that will have a row after a flush, apart from orphans. */
    public static List<Object> live(SessionEdits edits) {
        EventSource session = edits.session();
        Set<Object> persistedByCascade = edits.cascaded().entities();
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
    public static void loadEdited(SessionImplementor session) {
        Map<EntityKey, EntityHolder> holders =
                session.getPersistenceContextInternal().getEntityHoldersByKey();
        if (holders != null) {
            List<Object> proxies = new ArrayList<>();
            holders.forEach((key, holder) -> {
                if (!holder.isInitialized() && holder.getEntity() != null) {
                    proxies.add(holder.getEntity());
                }
            });
            proxies.forEach(Enhanced::loadIfWritten);
        }
    }

    public static List<Object> tracked(PersistenceContext context, Predicate<EntityEntry> filter) {
        List<Object> entities = new ArrayList<>();
        for (Map.Entry<Object, EntityEntry> entry : context.reentrantSafeEntityEntries()) {
            if (filter.test(entry.getValue()) && !Enhanced.isProxy(entry.getKey())) {
                entities.add(entry.getKey());
            }
        }
        return entities;
    }

    public static List<Object> stored(Collection<Object> entities, SessionImplementor session) {
        Set<Object> seen = Values.identitySet();
        return entities.stream()
                .filter(entity -> {
                    EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
                    return entry != null && entry.isExistsInDatabase() && !Enhanced.isProxy(entity) && seen.add(entity);
                })
                .toList();
    }
}
