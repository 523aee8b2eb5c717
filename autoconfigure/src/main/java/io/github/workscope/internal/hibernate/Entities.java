package io.github.workscope.internal.hibernate;

import org.hibernate.LockMode;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.engine.internal.ForeignKeys;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.jpa.event.spi.CallbackRegistry;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.property.access.internal.PropertyAccessStrategyBackRefImpl;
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

    /** Runs an entity's {@code @PreUpdate} callbacks. */
    public static void callPreUpdate(Object entity, SessionImplementor session) {
        callbacks(session).preUpdate(entity);
    }

    private static CallbackRegistry callbacks(SessionImplementor session) {
        return session.getFactory().getEventEngine().getCallbackRegistry();
    }
}
