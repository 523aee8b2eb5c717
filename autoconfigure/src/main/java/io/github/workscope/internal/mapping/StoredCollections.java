package io.github.workscope.internal.mapping;

import io.github.workscope.internal.hibernate.Entities;
import org.hibernate.collection.spi.PersistentArrayHolder;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.CollectionKey;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.type.CollectionType;
import org.jspecify.annotations.Nullable;

/** Finds the wrapper in which Hibernate remembers the stored rows of a collection, whatever the entity holds now. */
public final class StoredCollections {

    private StoredCollections() {}

    /** Hibernate's wrapper of a collection or array, if it has one. */
    public static @Nullable PersistentCollection<?> wrapper(@Nullable Object value, SessionImplementor session) {
        if (value != null && value.getClass().isArray()) {
            return session.getPersistenceContextInternal().getCollectionHolder(value);
        }
        return value instanceof PersistentCollection<?> wrapper ? wrapper : null;
    }

    /** What an entity holds for a wrapper: the wrapper itself, or its array. */
    public static Object value(PersistentCollection<?> wrapper) {
        return wrapper instanceof PersistentArrayHolder<?> holder ? holder.getArray() : wrapper;
    }

    /**
     * Returns the wrapper, loaded or not, or null if no rows have been stored for the collection.
     *
     * @param held what the entity holds now, which is usually that wrapper
     */
    public static @Nullable PersistentCollection<?> of(
            Object entity, Attribute attribute, @Nullable Object held, SessionImplementor session) {
        PersistenceContext context = session.getPersistenceContextInternal();
        PersistentCollection<?> own = wrapper(held, session);
        if (own != null && own.getOwner() == entity && isStored(own, attribute, context)) {
            return own;
        }
        EntityEntry entry = context.getEntry(entity);
        CollectionType type = (CollectionType) attribute.type();
        Object key = entry == null || !entry.isExistsInDatabase() ? null : type.getKeyOfOwner(entity, session);
        if (entry == null || key == null) {
            return null;
        }
        PersistentCollection<?> replaced = context.getCollection(new CollectionKey(attribute.collection(), key));
        if (replaced != null) {
            return isStored(replaced, attribute, context) ? replaced : null;
        }
        // An enhanced entity gets its wrapper only when the attribute is first read.
        boolean unread =
                entry.getLoadedState() != null && !Entities.isValue(attribute.get(entry.getLoadedState(), session));
        return unread ? wrapper(type.getCollection(key, session, entity, false), session) : null;
    }

    private static boolean isStored(PersistentCollection<?> wrapper, Attribute attribute, PersistenceContext context) {
        CollectionEntry entry = context.getCollectionEntry(wrapper);
        return entry != null && entry.getLoadedPersister() == attribute.collection();
    }

    /** Makes a plain collection one that the session will insert, and returns what its owner is to hold. */
    public static Object wrapNew(Object owner, Attribute collection, Object plain, SessionImplementor session) {
        PersistentCollection<?> wrapper = ((CollectionType) collection.type()).wrap(session, plain);
        wrapper.setOwner(owner);
        session.getPersistenceContextInternal().addNewCollection(collection.collection(), wrapper);
        if (collection.collection().isArray()) {
            session.getPersistenceContextInternal().addCollectionHolder(wrapper);
        }
        return value(wrapper);
    }
}
