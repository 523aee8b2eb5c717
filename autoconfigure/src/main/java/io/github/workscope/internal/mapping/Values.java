package io.github.workscope.internal.mapping;

import io.github.workscope.internal.hibernate.Enhanced;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.hibernate.ProvisionalIds;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.hibernate.type.BasicType;
import org.hibernate.type.CollectionType;
import org.hibernate.type.ComponentType;
import org.hibernate.type.CompositeType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** Compares and walks attribute values by their Hibernate types, without loading anything. */
public final class Values {

    private Values() {}

    /**
     * Compares two values. Entities are the same when they stand for the same row, even in different sessions. Basic values
     * are the same when {@code equals} says so, or when they would be stored alike: many have no {@code equals}, and an
     * encrypting converter stores equal ones differently.
     */
    public static boolean same(Type type, @Nullable Object a, @Nullable Object b, SessionImplementor session) {
        if (a == b || !Entities.isValue(a) || !Entities.isValue(b)) {
            return true;
        }
        if (type instanceof ComponentType composite) {
            return sameParts(composite, a, b, session);
        }
        if (a == null || b == null) {
            return false;
        }
        if (type.isEntityType() || type.isAnyType()) {
            return sameEntity(a, b, session);
        }
        return type.isEqual(a, b) || (type instanceof BasicType<?> basic && ColumnForms.same(basic, a, b, session));
    }

    /** Tells whether two entities or proxies stand for the same row, or are the same new entity. */
    public static boolean sameEntity(Object a, Object b, SessionImplementor session) {
        return a == b || identity(a, session).equals(identity(b, session));
    }

    /** Tests whether an entity is one of some others, which may be proxies or belong to another session. */
    public static Predicate<Object> among(List<Object> entities, SessionImplementor session) {
        Set<Object> identities =
                entities.stream().map(entity -> identity(entity, session)).collect(Collectors.toSet());
        return entity -> identities.contains(identity(entity, session));
    }

    /** Returns the loaded entity that a session tracks for the same row as an entity or proxy from any session. */
    public static @Nullable Object tracked(Object entity, SessionImplementor session) {
        PersistenceContext context = session.getPersistenceContextInternal();
        Object own = context.isEntryFor(entity) ? entity : null;
        if (own == null && identity(entity, session) instanceof EntityKey key) {
            own = context.getEntity(key);
        }
        return Enhanced.isProxy(own) ? null : own;
    }

    /** Like {@link #tracked}, but an entity that is not persisted yet stands for itself. */
    public static @Nullable Object own(Object entity, SessionImplementor session) {
        Object tracked = tracked(entity, session);
        return tracked != null ? tracked : loaded(entity);
    }

    /** Tells whether an entity is a new one with the id of a stored one that the session tracks. */
    public static boolean replacesAnother(Object entity, SessionImplementor session) {
        return !(entity instanceof HibernateProxy)
                && !session.getPersistenceContextInternal().isEntryFor(entity)
                && tracked(entity, session) != null
                && !Boolean.FALSE.equals(
                        session.getEntityPersister(null, entity).isTransient(entity, session));
    }

    /** A key that is equal for two objects exactly when they stand for the same row, or are the same new entity. */
    public static Object identity(Object entity, SessionImplementor session) {
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        if (entry != null && entry.getId() != null && !ProvisionalIds.isAwaitedBy(entity, session)) {
            return entry.getEntityKey();
        }
        return HibernateProxy.extractLazyInitializer(entity) == null && !hasId(entity, session)
                ? new Unsaved(entity)
                : key(entity, session);
    }

    /** The key of an entity or proxy that has an id. */
    public static EntityKey key(Object entity, SessionImplementor session) {
        LazyInitializer proxy = HibernateProxy.extractLazyInitializer(entity);
        if (proxy != null) {
            EntityPersister persister =
                    session.getFactory().getMappingMetamodel().getEntityDescriptor(proxy.getEntityName());
            return session.generateEntityKey(proxy.getInternalIdentifier(), persister);
        }
        EntityPersister persister = session.getEntityPersister(null, entity);
        return session.generateEntityKey(persister.getIdentifier(entity, session), persister);
    }

    public static boolean isEmbedded(Type type) {
        return type.isComponentType() && !type.isAnyType();
    }

    public static @Nullable Object[] parts(CompositeType type, @Nullable Object value, SessionImplementor session) {
        return value == null ? new Object[type.getSubtypes().length] : type.getPropertyValues(value, session);
    }

    /** The entity behind a proxy, or null if it is not loaded. */
    public static @Nullable Object loaded(Object entity) {
        if (!Hibernate.isInitialized(entity)) {
            return null;
        }
        LazyInitializer proxy = HibernateProxy.extractLazyInitializer(entity);
        return proxy == null ? entity : proxy.getImplementation();
    }

    /** Visits the entities and proxies that a value holds. */
    public static void forEachReference(
            Type type, @Nullable Object value, SessionImplementor session, Consumer<Object> visitor) {
        if (value == null || type instanceof BasicType || !Entities.isValue(value)) {
            return;
        }
        if (type.isEntityType() || type.isAnyType()) {
            visitor.accept(value);
        } else if (type instanceof CollectionType collection) {
            CollectionPersister persister =
                    session.getFactory().getMappingMetamodel().getCollectionDescriptor(collection.getRole());
            if (value instanceof Contents || Hibernate.isInitialized(value)) {
                Contents contents = value instanceof Contents copied ? copied : Contents.of(value);
                contents.values()
                        .forEach(element ->
                                forEachReference(Contents.elementType(persister), element, session, visitor));
                if (contents.keys() != null) {
                    contents.keys()
                            .forEach(key -> forEachReference(Contents.keyType(persister), key, session, visitor));
                }
            }
        } else if (type instanceof CompositeType composite) {
            Type[] types = composite.getSubtypes();
            @Nullable Object[] parts = parts(composite, value, session);
            for (int i = 0; i < types.length; i++) {
                forEachReference(types[i], parts[i], session, visitor);
            }
        }
    }

    public static <T> Set<T> identitySet() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
    }

    /** Copies entities into a set that tells them apart by identity, whatever their {@code equals} says. */
    public static Set<Object> identitySet(Collection<Object> entities) {
        Set<Object> set = Collections.newSetFromMap(new IdentityHashMap<>(entities.size()));
        set.addAll(entities);
        return set;
    }

    private static boolean sameParts(
            ComponentType type, @Nullable Object a, @Nullable Object b, SessionImplementor session) {
        if (a != null && b != null && a.getClass() != b.getClass()) {
            return false;
        }
        Type[] types = type.getSubtypes();
        @Nullable Object[] left = parts(type, a, session);
        @Nullable Object[] right = parts(type, b, session);
        for (int i = 0; i < types.length; i++) {
            if (!types[i].isCollectionType() && !same(types[i], left[i], right[i], session)) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasId(Object entity, SessionImplementor session) {
        EntityPersister persister = session.getEntityPersister(null, entity);
        // An id that is derived from another entity's is incomplete until that one has its own.
        if (!Entities.idSources(entity, session).stream()
                .allMatch(source -> source instanceof HibernateProxy || source == entity || hasId(source, session))) {
            return false;
        }
        Object id = persister.getIdentifier(entity, session);
        if (id != null && persister.getIdentifierType() instanceof ComponentType composite) {
            return Arrays.stream(composite.getPropertyValues(id)).allMatch(Objects::nonNull);
        }
        // A primitive id that is still to be generated is zero.
        return id != null
                && !(id instanceof Number
                        && Boolean.TRUE.equals(persister
                                .getIdentifierMapping()
                                .getUnsavedStrategy()
                                .isUnsaved(id)));
    }

    private record Unsaved(Object entity) {

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Unsaved unsaved && unsaved.entity == entity;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(entity);
        }
    }
}
