package io.github.workscope.internal.changes;

import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.Mappings;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.event.spi.EventSource;
import org.jspecify.annotations.Nullable;

/**
 * The very objects that entities had as their mutable values when they were last loaded or saved. Hibernate keeps only copies,
 * which cannot tell a value that has been edited from another object that has been put in its place.
 */
public final class OwnValues {

    private final EventSource session;
    private final Mappings mappings;
    private final Map<Object, @Nullable Object[]> byEntity = new IdentityHashMap<>(1);

    OwnValues(EventSource session, Mappings mappings) {
        this.session = session;
        this.mappings = mappings;
    }

    /** Notes the objects that a stored entity holds now. */
    public void note(Object entity) {
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        List<Attribute> values =
                entry == null ? List.of() : mappings.of(entry.getPersister()).mutableValues();
        if (values.isEmpty()) {
            forget(entity);
            return;
        }
        @Nullable Object[] loaded = entry.getLoadedState();
        @Nullable Object[] own = new Object[values.size()];
        for (int i = 0; i < own.length; i++) {
            int index = values.get(i).index();
            // The getter of a lazy attribute would load it.
            own[i] = loaded == null || Entities.isValue(loaded[index])
                    ? entry.getPersister().getValue(entity, index)
                    : loaded[index];
        }
        byEntity.put(entity, own);
    }

    /** Notes that an entity has been given a new object of its own for an attribute. */
    public void replace(Object entity, Attribute attribute, @Nullable Object value) {
        int place = placeOf(entity, attribute);
        @Nullable Object[] own = byEntity.get(entity);
        if (own != null && place >= 0) {
            own[place] = value;
        }
    }

    /** Returns an entity's own object for an attribute, or the one that it holds now if that is not known. */
    public @Nullable Object of(Object entity, Attribute attribute, @Nullable Object held) {
        int place = placeOf(entity, attribute);
        @Nullable Object[] own = byEntity.get(entity);
        return own == null || place < 0 || !Entities.isValue(own[place]) ? held : own[place];
    }

    /** An entity is leaving the session. */
    public void forget(Object entity) {
        byEntity.remove(entity);
    }

    /** Nothing is pending any more, so what the entities hold is their own. */
    void renew() {
        List.copyOf(byEntity.keySet()).forEach(this::note);
    }

    private int placeOf(Object entity, Attribute attribute) {
        Mapping mapping = mappings.of(session.getEntityPersister(null, entity));
        return mapping.mutableValues().indexOf(attribute);
    }
}
