package io.github.workscope.internal.checkpoint;

import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.Values;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.Status;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.BasicType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * The entities of a session at one moment, of which the unedited ones are noted only by their loaded states. A flush gives an
 * entity a new loaded state, and leaves the old one as it is.
 */
final class UneditedEntities {

    private final Map.Entry<Object, EntityEntry>[] all;
    private final @Nullable Object[] @Nullable [] loadedStates;

    /** A forced increment does change the version inside a loaded state. */
    private final @Nullable Object[] versions;

    UneditedEntities(Map.Entry<Object, EntityEntry>[] all) {
        this.all = all;
        this.loadedStates = new Object[all.length][];
        this.versions = new Object[all.length];
    }

    /** Notes the entity at a place, if its loaded state says all about it. Its collections must be captured apart. */
    boolean add(int place, Mapping mapping, PersistenceContext context) {
        EntityEntry entry = all[place].getValue();
        @Nullable Object[] loaded = entry.getLoadedState();
        if (loaded == null
                || !mapping.callbackFields().isEmpty()
                || !mapping.unedited().test(all[place].getKey(), entry)
                || !holdsOnlyWhatIsTracked(loaded, mapping, context)) {
            return false;
        }
        EntityPersister persister = mapping.persister();
        versions[place] = entry.getVersion();
        if (persister.isVersioned() && !Objects.equals(versions[place], loaded[persister.getVersionPropertyIndex()])) {
            return false;
        }
        loadedStates[place] = loaded;
        return true;
    }

    /** Shows a visitor every entity in the session's order, with its state if it was noted here. */
    void forEach(BiConsumer<Object, @Nullable EntityState> visitor) {
        for (int place = 0; place < all.length; place++) {
            visitor.accept(all[place].getKey(), stateAt(place));
        }
    }

    private @Nullable EntityState stateAt(int place) {
        @Nullable Object[] loaded = loadedStates[place];
        if (loaded == null) {
            return null;
        }
        EntityEntry entry = all[place].getValue();
        EntityPersister persister = entry.getPersister();
        @Nullable Object[] values = loaded.clone();
        if (persister.isVersioned()) {
            values[persister.getVersionPropertyIndex()] = versions[place];
        }
        return new EntityState(
                all[place].getKey(),
                persister,
                null,
                values,
                new EntityState.Tracking(entry.getEntityKey(), Status.MANAGED, loaded, null, versions[place], true));
    }

    private static boolean holdsOnlyWhatIsTracked(
            @Nullable Object[] loaded, Mapping mapping, PersistenceContext context) {
        if (mapping.links().isEmpty() && mapping.collections().isEmpty()) {
            return true;
        }
        Type[] types = mapping.persister().getPropertyTypes();
        for (int i = 0; i < loaded.length; i++) {
            Object value = loaded[i];
            if (value != null
                    && !(types[i] instanceof BasicType)
                    && Entities.isValue(value)
                    && !isTracked(value, context)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isTracked(Object value, PersistenceContext context) {
        if (value instanceof PersistentCollection<?> collection) {
            CollectionEntry entry = context.getCollectionEntry(collection);
            return entry != null && entry.getLoadedPersister() != null;
        }
        Object entity = Values.loaded(value);
        return entity == null || context.isEntryFor(entity);
    }
}
