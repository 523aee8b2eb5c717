package io.github.workscope.internal.merge;

import io.github.workscope.internal.hibernate.ReadingSession;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.hibernate.AssertionFailure;
import org.hibernate.CacheMode;
import org.hibernate.Hibernate;
import org.hibernate.LockMode;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.engine.spi.SessionImplementor;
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

            if (lock) {
                // Some mappings are locked by a second statement, after they were read. So read again.
                forEachBatch(entities, (type, batch) -> lock(type, ids(batch)));
                reader.clear();
            }
            forEachBatch(entities, this::read);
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

    private void lock(Class<?> type, List<Object> ids) {
        LockMode lockMode = LockMode.PESSIMISTIC_WRITE;
        try {
            reader.findMultiple(type, ids, lockMode, CacheMode.IGNORE);
        } catch (ClassCastException | AssertionFailure e) {
            // Hibernate 7.2 cannot lock several entities that each span several tables, and no version can lock one
            // that
            // has no row in a secondary table. Every save locks the first table, so that is enough.
            String name = reader.getFactory().getJpaMetamodel().entity(type).getName();
            ids.forEach(
                    id -> reader.createSelectionQuery("select 1 from " + name + " e where id(e) = :id", Integer.class)
                            .setParameter("id", id)
                            .setHibernateLockMode(lockMode)
                            .getResultList());
        }
    }

    private void read(Class<?> type, List<Object> entities) {
        List<?> found = reader.findMultiple(type, ids(entities), CacheMode.IGNORE);
        for (int i = 0; i < entities.size(); i++) {
            if (found.get(i) != null) {
                rows.put(entities.get(i), Hibernate.unproxy(found.get(i)));
            }
        }
    }

    private List<Object> ids(List<Object> entities) {
        return entities.stream()
                .map(entity ->
                        session.getPersistenceContextInternal().getEntry(entity).getId())
                .toList();
    }

    private void forEachBatch(Collection<Object> entities, BiConsumer<Class<?>, List<Object>> action) {
        Map<Class<?>, List<Object>> byType = new TreeMap<>(Comparator.comparing(Class::getName));
        for (Object entity : entities) {
            Class<?> type = session.getPersistenceContextInternal()
                    .getEntry(entity)
                    .getPersister()
                    .getMappedClass();
            byType.computeIfAbsent(type, key -> new ArrayList<>()).add(entity);
        }
        byType.forEach((type, group) -> {
            for (int from = 0; from < group.size(); from += BATCH) {
                action.accept(type, group.subList(from, Math.min(group.size(), from + BATCH)));
            }
        });
    }
}
