package io.github.workscope.internal.hibernate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.LockMode;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.collection.spi.PersistentArrayHolder;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.internal.ForeignKeys;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.CollectionKey;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.jpa.event.spi.CallbackRegistry;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.metamodel.mapping.CompositeIdentifierMapping;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.property.access.internal.PropertyAccessStrategyBackRefImpl;
import org.hibernate.type.EntityType;
import org.hibernate.type.ForeignKeyDirection;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** The few things about an entity that only Hibernate's internal or shifting methods can tell or do. */
public final class Entities {

    private Entities() {}

    /** Tells whether an entity has never been stored, as opposed to being detached. */
    public static boolean isNew(Object entity, SessionImplementor session) {
        return ForeignKeys.isTransient(null, entity, null, session);
    }

    /** Tells a real value in a state array from the markers for a lazy attribute and for a hidden back reference. */
    public static boolean isValue(@Nullable Object value) {
        return value != LazyPropertyInitializer.UNFETCHED_PROPERTY
                && value != PropertyAccessStrategyBackRefImpl.UNKNOWN;
    }

    /** Makes a session track an entity, or replaces what it knows of one, with no event and no cascade. */
    public static EntityEntry track(
            Object entity,
            EntityKey key,
            EntityPersister persister,
            Status status,
            @Nullable Object @Nullable [] loadedState,
            @Nullable Object version,
            boolean stored,
            SessionImplementor session) {
        return session.getPersistenceContextInternal()
                .addEntity(entity, status, loadedState, key, version, LockMode.NONE, stored, persister, false);
    }

    /** Tells whether an entity or its listeners have a callback for an event. */
    public static boolean hasCallback(Object entity, CallbackType event, SessionImplementor session) {
        return callbacks(session).hasRegisteredCallbacks(entity.getClass(), event);
    }

    /** Tells whether a class or its listeners have any lifecycle callback. */
    public static boolean hasAnyCallback(EntityPersister persister) {
        CallbackRegistry callbacks = persister.getFactory().getEventEngine().getCallbackRegistry();
        return Arrays.stream(CallbackType.values())
                .anyMatch(event -> callbacks.hasRegisteredCallbacks(persister.getMappedClass(), event));
    }

    /** Tells whether a class or its listeners have a callback that runs before its row is written. */
    public static boolean hasWritingCallback(EntityPersister persister) {
        CallbackRegistry callbacks = persister.getFactory().getEventEngine().getCallbackRegistry();
        return Stream.of(CallbackType.PRE_PERSIST, CallbackType.PRE_UPDATE, CallbackType.POST_PERSIST)
                .anyMatch(event -> callbacks.hasRegisteredCallbacks(persister.getMappedClass(), event));
    }

    /** Runs an entity's {@code @PreUpdate} callbacks. */
    public static void callPreUpdate(Object entity, SessionImplementor session) {
        callbacks(session).preUpdate(entity);
    }

    /** Runs an entity's {@code @PostLoad} callbacks. */
    public static void callPostLoad(Object entity, SessionImplementor session) {
        callbacks(session).postLoad(entity);
    }

    /** Tells whether the application has given a stored entity an older version than the one that was loaded. */
    @SuppressWarnings("unchecked")
    public static boolean hasOlderVersion(Object entity, EntityEntry entry) {
        EntityPersister persister = entry.getPersister();
        if (!persister.isVersioned() || !entry.isExistsInDatabase() || entry.getVersion() == null) {
            return false;
        }
        Object held = persister.getVersion(entity);
        return held != null
                && held != entry.getVersion()
                && persister.getVersionType().compare(held, entry.getVersion()) < 0;
    }

    /** Lists the entities whose ids are an entity's own id, or part of it. */
    public static List<Object> idSources(Object entity, SessionImplementor session) {
        EntityPersister persister = session.getEntityPersister(null, entity);
        List<Object> sources = new ArrayList<>(0);
        if (persister.getIdentifierMapping() instanceof CompositeIdentifierMapping composite) {
            Object id = composite instanceof NonAggregatedIdentifierMapping
                    ? entity
                    : persister.getIdentifier(entity, session);
            composite.getPartMappingType().forEachAttributeMapping(part -> {
                Object value = id != null && part instanceof ToOneAttributeMapping ? part.getValue(id) : null;
                if (value != null) {
                    sources.add(value);
                }
            });
        }
        Type[] types = persister.getPropertyTypes();
        for (int i = 0; i < types.length; i++) {
            if (types[i] instanceof EntityType link
                    && link.getForeignKeyDirection() == ForeignKeyDirection.FROM_PARENT
                    && (link.isOneToOne() || sharesIdColumn(persister, i))) {
                Object value = persister.getValue(entity, i);
                if (value != null && isValue(value)) {
                    sources.add(value);
                }
            }
        }
        return sources;
    }

    /** Loads an attribute of an enhanced entity, if it is lazy and has not been read. */
    public static void fetch(Object entity, int index, SessionImplementor session) {
        if (!Hibernate.isPropertyInitialized(
                entity, session.getEntityPersister(null, entity).getPropertyNames()[index])) {
            readStored(entity, index, session);
        }
    }

    /** Reads a lazy attribute of an enhanced entity. The entity takes that value, unless it has been given another. */
    public static @Nullable Object readStored(Object entity, int index, SessionImplementor session) {
        EntityPersister persister = session.getEntityPersister(null, entity);
        return persister
                .getBytecodeEnhancementMetadata()
                .extractInterceptor(entity)
                .fetchAttribute(entity, persister.getPropertyNames()[index]);
    }

    /** Returns the key under which an owner's collection is stored: its id, or the attribute that the rows refer to. */
    @SuppressWarnings("removal") // The mapping model has no other way to that key.
    public static Object collectionKey(Object owner, CollectionPersister collection, SessionImplementor session) {
        return collection.getCollectionType().getKeyOfOwner(owner, session);
    }

    /** Takes a collection out of a session, with no effect on its rows. */
    public static void forget(PersistentCollection<?> collection, SessionImplementor session) {
        PersistenceContext context = session.getPersistenceContextInternal();
        CollectionEntry entry = context.getCollectionEntry(collection);
        if (entry == null) {
            return;
        }
        collection.unsetSession(session);
        context.removeCollectionEntry(collection);
        if (collection instanceof PersistentArrayHolder<?> holder) {
            context.removeCollectionHolder(holder.getArray());
        }
        if (entry.getLoadedPersister() != null && entry.getLoadedKey() != null) {
            context.getBatchFetchQueue().removeBatchLoadableCollection(entry);
            context.removeCollectionByKey(new CollectionKey(entry.getLoadedPersister(), entry.getLoadedKey()));
        }
    }

    private static boolean sharesIdColumn(EntityPersister persister, int index) {
        return !Collections.disjoint(
                Arrays.asList(persister.getPropertyColumnNames(persister.getPropertyNames()[index])),
                Arrays.asList(persister.getIdentifierColumnNames()));
    }

    private static CallbackRegistry callbacks(SessionImplementor session) {
        return session.getFactory().getEventEngine().getCallbackRegistry();
    }
}
