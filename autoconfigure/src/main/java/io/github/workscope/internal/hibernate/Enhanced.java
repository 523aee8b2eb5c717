package io.github.workscope.internal.hibernate;

import java.util.Objects;
import org.hibernate.Hibernate;
import org.hibernate.LockMode;
import org.hibernate.bytecode.enhance.spi.interceptor.EnhancementAsProxyLazinessInterceptor;
import org.hibernate.bytecode.enhance.spi.interceptor.LazyAttributeLoadingInterceptor;
import org.hibernate.bytecode.enhance.spi.interceptor.SessionAssociableInterceptor;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.ManagedEntity;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.PersistentAttributeInterceptable;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** The extra state that bytecode enhancement keeps inside an entity. */
public final class Enhanced {

    private Enhanced() {}

    /** A flush resets an entity's own record of its changes, so Hibernate must compare its values from here on. */
    public static void reattach(Object entity, SessionImplementor session) {
        if (entity instanceof ManagedEntity managed) {
            managed.$$_hibernate_setUseTracker(false);
        }
        if (entity instanceof PersistentAttributeInterceptable lazy
                && lazy.$$_hibernate_getInterceptor() instanceof SessionAssociableInterceptor interceptor) {
            interceptor.setSession(session);
        }
    }

    /** Makes an object that Hibernate has instantiated like one that a constructor made. */
    public static void detach(Object entity) {
        if (entity instanceof PersistentAttributeInterceptable lazy) {
            lazy.$$_hibernate_setInterceptor(null);
        }
    }

    /** Makes an object like one that is being loaded: a lazy attribute that is not set afterwards loads on its first use. */
    public static void attach(Object entity, EntityKey key, SessionImplementor session) {
        if (key.getPersister().getBytecodeEnhancementMetadata().isEnhancedForLazyLoading()) {
            session.getEntityPersister(null, entity)
                    .getBytecodeEnhancementMetadata()
                    .injectInterceptor(entity, key.getIdentifier(), session);
        }
    }

    /** Tells whether an attribute is loaded only on its first use. */
    public static boolean isLazy(EntityPersister persister, int index) {
        return persister.getBytecodeEnhancementMetadata().isEnhancedForLazyLoading()
                && persister.getPropertyLaziness()[index];
    }

    /** Makes a lazy attribute that was overwritten without being read load on its next use. */
    public static void unfetch(Object entity, String attribute) {
        if (entity instanceof PersistentAttributeInterceptable lazy
                && lazy.$$_hibernate_getInterceptor() instanceof LazyAttributeLoadingInterceptor interceptor
                && interceptor.getInitializedLazyAttributeNames().contains(attribute)) {
            interceptor.getInitializedLazyAttributeNames().remove(attribute);
        }
    }

    /** Loads an enhanced proxy that has been written to, which Hibernate puts off for some mappings.  */
    public static void loadIfWritten(Object entity) {
        if (entity instanceof PersistentAttributeInterceptable lazy
                && lazy.$$_hibernate_getInterceptor() instanceof EnhancementAsProxyLazinessInterceptor interceptor
                && interceptor.hasWrittenFieldNames()) {
            Hibernate.initialize(entity);
        }
    }

    /** Gives an enhanced proxy back to a session that has been emptied. */
    public static void reattachProxy(Object entity, EntityKey key, SessionImplementor session) {
        PersistenceContext context = session.getPersistenceContextInternal();
        context.addEnhancedProxy(key, (PersistentAttributeInterceptable) entity);
        EntityEntry entry = context.addEntry(
                entity,
                Status.MANAGED,
                null,
                null,
                key.getIdentifier(),
                null,
                LockMode.NONE,
                true,
                key.getPersister(),
                true);
        Objects.requireNonNull(context.getEntityHolder(key)).setEntityEntry(entry);
        ((SessionAssociableInterceptor) ((PersistentAttributeInterceptable) entity).$$_hibernate_getInterceptor())
                .setSession(session);
    }

    /**
     * Makes a proxy the session's again if Hibernate let go of it when its row turned out to be missing. A flush would take it
     * for a new entity.
     */
    public static void takeBackIfDropped(Object entity, SessionImplementor session) {
        PersistenceContext context = session.getPersistenceContextInternal();
        if (entity instanceof PersistentAttributeInterceptable lazy
                && lazy.$$_hibernate_getInterceptor() instanceof EnhancementAsProxyLazinessInterceptor interceptor
                && interceptor.getLinkedSession() == session
                && !context.isEntryFor(entity)
                && context.getEntity(interceptor.getEntityKey()) == null) {
            EntityKey key = interceptor.getEntityKey();
            key.getPersister()
                    .getBytecodeEnhancementMetadata()
                    .injectEnhancedEntityAsProxyInterceptor(entity, key, session);
            reattachProxy(entity, key, session);
        }
    }

    /** Tells whether an object is an enhanced proxy: an instance of the entity class whose row is not loaded yet. */
    public static boolean isProxy(@Nullable Object entity) {
        return entity instanceof PersistentAttributeInterceptable lazy
                && lazy.$$_hibernate_getInterceptor() instanceof EnhancementAsProxyLazinessInterceptor interceptor
                && !interceptor.isInitialized();
    }

    /** Tells whether an object is such a proxy, and none of its fields has been set. */
    static boolean isUnwrittenProxy(Object entity) {
        return entity instanceof PersistentAttributeInterceptable lazy
                && lazy.$$_hibernate_getInterceptor() instanceof EnhancementAsProxyLazinessInterceptor interceptor
                && !interceptor.isInitialized()
                && !interceptor.hasWrittenFieldNames();
    }
}
