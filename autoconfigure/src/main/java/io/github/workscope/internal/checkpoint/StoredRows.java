package io.github.workscope.internal.checkpoint;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hibernate.CacheMode;
import org.hibernate.Filter;
import org.hibernate.Hibernate;
import org.hibernate.LockMode;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.internal.FilterImpl;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * Reads rows as they are in the database now, past every cache. It uses a second session on the same connection, so the
 * first session's entities stay as they are.
 */
final class StoredRows implements AutoCloseable {

    private static final int BATCH = 500;

    private final SessionImplementor session;
    private final SessionImplementor reader;
    private final Map<Object, Object> rows = new IdentityHashMap<>();

    StoredRows(SessionImplementor session, Collection<Object> entities, boolean lock) {
        this.session = session;
        this.reader = ReadingSession.beside(session);
        try {
            reader.setFetchBatchSize(BATCH);
            copyFilters();
            if (lock) {
                // Some mappings are locked by a second statement, after they were read. So read again.
                read(entities, LockMode.PESSIMISTIC_WRITE);
                reader.clear();
                rows.clear();
            }
            read(entities, LockMode.NONE);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Returns the stored values of an entity, or null if its row is gone. */
    @Nullable
    Object @Nullable [] of(Object entity) {
        Object row = rows.get(entity);
        if (row == null) {
            return null;
        }
        EntityPersister persister = session.getEntityPersister(null, entity);
        @Nullable Object[] values = persister.getValues(row);
        for (int i = 0; i < values.length; i++) {
            String name = persister.getPropertyNames()[i];
            if (values[i] == LazyPropertyInitializer.UNFETCHED_PROPERTY
                    && Hibernate.isPropertyInitialized(entity, name)) {
                values[i] = ((LazyPropertyInitializer) persister).initializeLazyProperty(name, row, reader);
            }
        }
        return values;
    }

    @Override
    public void close() {
        reader.close();
    }

    /** Without the session's filters, a filtered collection would seem to have gained elements. */
    private void copyFilters() {
        session.getLoadQueryInfluencers().getEnabledFilters().forEach((name, filter) -> {
            Filter copy = reader.enableFilter(name);
            ((FilterImpl) filter).getParameters().forEach((parameter, value) -> {
                if (value instanceof Collection<?> values) {
                    copy.setParameterList(parameter, values);
                } else {
                    copy.setParameter(parameter, value);
                }
            });
        });
    }

    private List<?> find(Class<?> type, List<Object> ids, LockMode lockMode) {
        try {
            return reader.findMultiple(type, ids, lockMode, CacheMode.IGNORE);
        } catch (ClassCastException e) {
            // Hibernate 7.2 fails, before any SQL, to lock several entities at once if each spans several tables.
            List<@Nullable Object> found = new ArrayList<>();
            ids.forEach(id -> found.add(reader.find(type, id, lockMode, CacheMode.IGNORE)));
            return found;
        }
    }

    private void read(Collection<Object> entities, LockMode lockMode) {
        PersistenceContext context = session.getPersistenceContextInternal();
        Map<Class<?>, List<Object>> byType = new TreeMap<>(Comparator.comparing(Class::getName));
        for (Object entity : entities) {
            Class<?> type = context.getEntry(entity).getPersister().getMappedClass();
            byType.computeIfAbsent(type, key -> new ArrayList<>()).add(entity);
        }
        byType.forEach((type, group) -> {
            List<Object> ids = group.stream()
                    .map(entity -> context.getEntry(entity).getId())
                    .toList();
            for (int from = 0; from < ids.size(); from += BATCH) {
                List<Object> batch = ids.subList(from, Math.min(ids.size(), from + BATCH));
                List<?> found = find(type, batch, lockMode);
                for (int i = 0; i < batch.size(); i++) {
                    if (found.get(i) != null) {
                        rows.put(group.get(from + i), Hibernate.unproxy(found.get(i)));
                    }
                }
            }
        });
    }
}
