package io.github.workscope.internal.changes;

import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.hibernate.ProvisionalIds;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Consumer;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.hibernate.type.CollectionType;
import org.hibernate.type.CompositeType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** Compares and walks attribute values by their Hibernate types, without loading anything. */
public final class Values {

    private Values() {}

    /** Entities are the same when they stand for the same row, even if they belong to different sessions. */
    public static boolean same(Type type, @Nullable Object a, @Nullable Object b, SessionImplementor session) {
        if (a == b || !fetched(a) || !fetched(b)) {
            return true;
        }
        if (type.isEntityType() || type.isAnyType()) {
            return a != null && b != null && identity(a, session).equals(identity(b, session));
        }
        if (type instanceof CompositeType composite) {
            Type[] types = composite.getSubtypes();
            @Nullable Object[] left = parts(composite, a, session);
            @Nullable Object[] right = parts(composite, b, session);
            for (int i = 0; i < types.length; i++) {
                if (!types[i].isCollectionType() && !same(types[i], left[i], right[i], session)) {
                    return false;
                }
            }
            return true;
        }
        return a != null && b != null && type.isEqual(a, b);
    }

    /** A key that is equal for two objects exactly when they stand for the same row, or are the same new entity. */
    static Object identity(Object entity, SessionImplementor session) {
        if (HibernateProxy.extractLazyInitializer(entity) == null) {
            EntityPersister persister = session.getEntityPersister(null, entity);
            Object id = persister.getIdentifier(entity, session);
            // A primitive id that is still to be generated is zero.
            if (id == null
                    || (id instanceof Number
                            && Boolean.TRUE.equals(persister
                                    .getIdentifierMapping()
                                    .getUnsavedStrategy()
                                    .isUnsaved(id)))) {
                return new Unsaved(entity);
            }
        }
        return key(entity, session);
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

    public static boolean fetched(@Nullable Object value) {
        return Entities.isValue(value);
    }

    /** Copies a value from a state array, where Hibernate also keeps markers that no type can copy. */
    public static @Nullable Object copy(Type type, @Nullable Object value, SessionImplementor session) {
        return fetched(value) && !ProvisionalIds.is(value) ? type.deepCopy(value, session.getFactory()) : value;
    }

    public static boolean isEmbedded(Type type) {
        return type.isComponentType() && !type.isAnyType();
    }

    static @Nullable Object[] parts(CompositeType type, @Nullable Object value, SessionImplementor session) {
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

    /** Visits the loaded entities that a value refers to. */
    public static void forEachEntity(
            Type type, @Nullable Object value, SessionImplementor session, Consumer<Object> visitor) {
        if (value == null || !fetched(value)) {
            return;
        }
        if (type.isEntityType() || type.isAnyType()) {
            Object entity = loaded(value);
            if (entity != null) {
                visitor.accept(entity);
            }
        } else if (type instanceof CollectionType collection) {
            Type elementType = collection.getElementType(session.getFactory());
            for (Object element :
                    Contents.of(Hibernate.isInitialized(value) ? value : null).values()) {
                forEachEntity(elementType, element, session, visitor);
            }
        } else if (type instanceof CompositeType composite) {
            Type[] types = composite.getSubtypes();
            @Nullable Object[] parts = parts(composite, value, session);
            for (int i = 0; i < types.length; i++) {
                forEachEntity(types[i], parts[i], session, visitor);
            }
        }
    }

    public static <T> Set<T> identitySet() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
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
