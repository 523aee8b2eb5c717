package io.github.workscope.internal.hibernate;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import org.hibernate.action.internal.DelayedPostInsertIdentifier;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;

/**
 * Everything about entities that are waiting for their ids.
 *
 * <p>An entity whose id comes from an identity column has none until its row is inserted. Outside a transaction Hibernate
 * delays that insert, and files the entity under a provisional id that the entity itself never shows. That id is not of
 * the id's type, so merges and query parameters fail on it. A session gives them a substitute that is, and that no row has.
 */
public final class ProvisionalIds {

    private final Map<Object, Object> substitutes = new HashMap<>(2);
    private final Map<Object, Object> provisional = new HashMap<>(2);

    ProvisionalIds() {}

    /** Tells whether an entity's insert is waiting, so that it has no id yet. */
    public static boolean isAwaitedBy(Object entity, SessionImplementor session) {
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        return entry != null && is(entry.getId());
    }

    /** Tells whether a new entity takes its id, or part of it, from one that cannot have an id before it is inserted. */
    public static boolean derivesFromAwaited(Object entity, SessionImplementor session) {
        return derivesFromAwaited(entity, session, Collections.newSetFromMap(new IdentityHashMap<>(2)));
    }

    /** Tells whether a class's instances wait for their ids, and are all equal to each other meanwhile. */
    public static boolean makeInstancesEqual(EntityPersister persister, SessionImplementor session) {
        Object id = substitute(persister, 0);
        if (id == null || !persister.isIdentifierAssignedByInsert()) {
            return false;
        }
        try {
            Object one = persister.instantiate(null, session);
            Object other = persister.instantiate(null, session);
            if (!one.equals(other)) {
                return false;
            }
            persister.setIdentifier(one, id, session);
            return !one.equals(other);
        } catch (RuntimeException blankInstancesCannotBeCompared) {
            return false;
        }
    }

    /** Returns a provisional id that no other entity has. */
    public static Object next() {
        return new DelayedPostInsertIdentifier();
    }

    static boolean is(@Nullable Object id) {
        return id instanceof DelayedPostInsertIdentifier;
    }

    /** Returns the substitute for a provisional id, or that id itself if its type has none. */
    Object substituteFor(Object id, EntityPersister persister) {
        Object substitute = substitutes.computeIfAbsent(id, key -> substitute(persister, substitutes.size()));
        if (substitute == null) {
            return id;
        }
        provisional.put(substitute, id);
        return substitute;
    }

    /** Returns the entity that a substitute stands for, or null for any other id. */
    @Nullable
    Object entityOf(String entityName, Object id, SessionImplementor session) {
        Object original = provisional.get(id);
        return original == null
                ? null
                : session.getPersistenceContextInternal()
                        .getEntity(session.generateEntityKey(
                                original,
                                session.getFactory().getMappingMetamodel().getEntityDescriptor(entityName)));
    }

    private static @Nullable Object substitute(EntityPersister persister, int number) {
        Class<?> type = persister.getIdentifierMapping().getJavaType().getJavaTypeClass();
        long lowest = Long.MIN_VALUE + number;
        return Map.<Class<?>, Supplier<Object>>of(
                        Long.class, () -> lowest,
                        Integer.class, () -> Integer.MIN_VALUE + number,
                        Short.class, () -> (short) (Short.MIN_VALUE + number),
                        BigInteger.class, () -> BigInteger.valueOf(lowest),
                        BigDecimal.class, () -> BigDecimal.valueOf(lowest),
                        UUID.class, UUID::randomUUID)
                .entrySet()
                .stream()
                .filter(kind -> kind.getKey() == type)
                .map(kind -> kind.getValue().get())
                .findFirst()
                .orElse(null);
    }

    private static boolean derivesFromAwaited(Object entity, SessionImplementor session, Set<Object> seen) {
        if (!seen.add(entity) || HibernateProxy.extractLazyInitializer(entity) != null) {
            return false;
        }
        for (Object source : Entities.idSources(entity, session)) {
            if (HibernateProxy.extractLazyInitializer(source) == null
                    && (hasNoIdYet(source, session) || derivesFromAwaited(source, session, seen))) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasNoIdYet(Object entity, SessionImplementor session) {
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        if (entry != null) {
            return entry.getId() == null || is(entry.getId());
        }
        EntityPersister persister = session.getEntityPersister(null, entity);
        return persister.isIdentifierAssignedByInsert() && Boolean.TRUE.equals(persister.isTransient(entity, session));
    }
}
