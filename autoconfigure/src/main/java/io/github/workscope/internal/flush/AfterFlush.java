package io.github.workscope.internal.flush;

import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.checkpoint.EntityState;
import io.github.workscope.internal.checkpoint.Rehash;
import io.github.workscope.internal.mapping.StoredCollections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** What Hibernate leaves out of date after a flush, because it expects the session to end there. */
public final class AfterFlush {

    private AfterFlush() {}

    /**
     * Brings a flushed session's bookkeeping up to date.
     *
     * @param written the entities whose rows or collections the flush wrote
     */
    public static void tidy(List<Object> written, SessionEdits edits) {
        SessionImplementor session = edits.session();
        written.forEach(entity -> edits.mapping(entity).takeSnapshot(entity, session));
        // An enhanced entity's loaded state may still refer to a collection that was replaced.
        written.forEach(
                entity -> renew(entity, (persister, i) -> persister.getPropertyTypes()[i].isCollectionType(), session));
        Rehash.all(session);
    }

    /** A change of an inverse one-to-one updates no column, and so neither the loaded state. Each flush needs this. */
    public static void renewInverseLinks(SessionImplementor session) {
        Map<EntityPersister, Boolean> affected = new IdentityHashMap<>();
        EntityPersister last = null;
        boolean isAffected = false;
        for (Map.Entry<Object, EntityEntry> entry :
                session.getPersistenceContextInternal().reentrantSafeEntityEntries()) {
            if (last != entry.getValue().getPersister()) {
                last = entry.getValue().getPersister();
                isAffected = affected.computeIfAbsent(last, AfterFlush::hasInverseToOne);
            }
            if (isAffected) {
                renew(entry.getKey(), AfterFlush::isInverseToOne, session);
            }
        }
    }

    private static boolean hasInverseToOne(EntityPersister persister) {
        return IntStream.range(0, persister.getPropertyTypes().length).anyMatch(i -> isInverseToOne(persister, i));
    }

    private static boolean isInverseToOne(EntityPersister persister, int index) {
        return persister.getPropertyTypes()[index].isEntityType() && !persister.getPropertyUpdateability()[index];
    }

    private static void renew(Object entity, BiPredicate<EntityPersister, Integer> chosen, SessionImplementor session) {
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        if (entry == null || entry.getLoadedState() == null) {
            return;
        }
        EntityPersister persister = entry.getPersister();
        @Nullable Object[] loaded = entry.getLoadedState().clone();
        boolean renewed = false;
        @Nullable Object[] state = persister.getValues(entity);
        for (int i = 0; i < loaded.length; i++) {
            if (loaded[i] != state[i]
                    && chosen.test(persister, i)
                    && !isRawCollection(persister.getPropertyTypes()[i], state[i], session)) {
                loaded[i] = state[i];
                renewed = true;
            }
        }
        if (renewed) {
            EntityState.Tracking.clean(entry, loaded, entry.getVersion()).apply(entity, persister, session);
        }
    }

    /** The loaded state must keep the wrapper when the entity holds a view or a copy of it. */
    private static boolean isRawCollection(Type type, @Nullable Object value, SessionImplementor session) {
        return type.isCollectionType() && value != null && StoredCollections.wrapper(value, session) == null;
    }
}
