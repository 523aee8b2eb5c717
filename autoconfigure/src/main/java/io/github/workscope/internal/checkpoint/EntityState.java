package io.github.workscope.internal.checkpoint;

import io.github.workscope.internal.hibernate.Enhanced;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.MutableValues;
import io.github.workscope.internal.mapping.Snapshots;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** One entity at one moment: its values, and what the session knew about it. */
public final class EntityState {

    private final Object entity;
    private final EntityPersister persister;
    private final @Nullable Object id;
    private final @Nullable Object[] values;
    private final @Nullable Tracking tracking;

    /** Captures an entity that the session does not track if the tracking is null. */
    EntityState(
            Object entity,
            EntityPersister persister,
            @Nullable Object id,
            @Nullable Object[] values,
            @Nullable Tracking tracking) {
        this.entity = entity;
        this.persister = persister;
        this.id = id;
        this.values = values;
        this.tracking = tracking;
    }

    boolean isTracked() {
        return tracking != null;
    }

    void restoreValues(SessionImplementor session) {
        // The parts of an @IdClass are among the values. Setting them as an id fails while one has no id of its own.
        if ((tracking == null || !tracking.stored)
                && !(persister.getIdentifierMapping() instanceof NonAggregatedIdentifierMapping)) {
            persister.setIdentifier(entity, CapturedValue.restore(id, session), session);
        }
        restore(false, session);
    }

    /** Comes after the contents of the collections have been put back, because a setter may copy them. */
    void restoreCollections(SessionImplementor session) {
        if (persister.hasCollections()) {
            restore(true, session);
        }
    }

    private void restore(boolean collections, SessionImplementor session) {
        Type[] types = persister.getPropertyTypes();
        @Nullable Object[] current = persister.getValues(entity);
        for (int i = 0; i < values.length; i++) {
            if (types[i].isCollectionType() != collections) {
                continue;
            }
            boolean inFields =
                    values[i] instanceof CapturedValue && MutableValues.areInFields(persister.getAttributeMapping(i));
            Object value = CapturedValue.restore(values[i], inFields, session);
            if (value == LazyPropertyInitializer.UNFETCHED_PROPERTY
                    && tracking != null
                    && tracking.loadedState != null) {
                // Hibernate fills in the loaded state when it fetches a lazy attribute.
                Object fetchedSince = tracking.loadedState[i];
                value = Snapshots.copy(types[i], fetchedSince, session);
            }
            if (value == current[i]
                    || (values[i] instanceof CapturedValue.View
                            && Contents.of(value).isIn(current[i]))) {
                continue;
            }
            if (Entities.isValue(value)) {
                persister.setValue(entity, i, value);
            } else {
                Enhanced.unfetch(entity, persister.getPropertyNames()[i]);
            }
        }
    }

    void reattach(SessionImplementor session) {
        if (tracking != null && session.getPersistenceContextInternal().getEntity(tracking.key) == null) {
            tracking.apply(entity, persister, session);
        }
    }

    /** A copy of an entity's entry in the persistence context, which Hibernate changes in place. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Tracking(
            EntityKey key,
            Status status,
            @Nullable Object @Nullable [] loadedState,
            @Nullable Object @Nullable [] deletedState,
            @Nullable Object version,
            boolean stored) {

        public static Tracking of(EntityEntry entry) {
            return new Tracking(
                    entry.getEntityKey(),
                    entry.getStatus(),
                    entry.getLoadedState(),
                    entry.getDeletedState(),
                    entry.getVersion(),
                    entry.isExistsInDatabase());
        }

        public static Tracking clean(
                EntityEntry entry, @Nullable Object @Nullable [] loadedState, @Nullable Object version) {
            Status status =
                    loadedState == null || !entry.getPersister().isMutable() ? Status.READ_ONLY : Status.MANAGED;
            return new Tracking(entry.getEntityKey(), status, loadedState, null, version, true);
        }

        /** Returns this with another loaded state. */
        public Tracking withLoaded(@Nullable Object[] state) {
            return new Tracking(key, status, state, deletedState, version, stored);
        }

        /** Makes a session know this of an entity. */
        public void apply(Object entity, EntityPersister persister, SessionImplementor session) {
            PersistenceContext context = session.getPersistenceContextInternal();
            EntityEntry entry = Entities.track(entity, key, persister, status, loadedState, version, stored, session);
            if (status == Status.DELETED) {
                entry.setDeletedState(deletedState);
                context.registerNullifiableEntityKey(key);
            }
            Enhanced.reattach(entity, session);
        }
    }
}
