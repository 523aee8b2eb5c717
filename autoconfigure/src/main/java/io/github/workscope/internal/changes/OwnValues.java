package io.github.workscope.internal.changes;

import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mappings;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hibernate.Hibernate;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.event.spi.EventSource;
import org.hibernate.type.CompositeType;
import org.jspecify.annotations.Nullable;

/**
 * The very objects that entities had as their mutable values when they were last loaded or saved. Hibernate keeps only copies,
 * which cannot tell a value that has been edited from another object that has been put in its place.
 */
public final class OwnValues {

    private final EventSource session;
    private final Mappings mappings;

    /** Each list is in the order of its mapping's mutable values, and is never changed. */
    private final Map<Object, List<Own>> byEntity = new IdentityHashMap<>(1);

    OwnValues(EventSource session, Mappings mappings) {
        this.session = session;
        this.mappings = mappings;
    }

    /** An entity has been loaded. */
    public void loaded(Object entity) {
        read(entity, attribute -> true);
    }

    /** Some attributes have been given values from the entity's row. */
    public void read(Object entity, Predicate<Attribute> attributes) {
        note(entity, attributes, true);
    }

    /** An entity has been saved, with whatever the application had assigned to it. */
    public void saved(Object entity) {
        note(entity, attribute -> true, false);
    }

    /** Returns an entity's own object for an attribute. One that was never noted counts as assigned by the application. */
    public Own of(Object entity, Attribute attribute) {
        List<Own> own = byEntity.get(entity);
        Own known = own == null ? null : own.get(attributesOf(entity).indexOf(attribute));
        return known == null || !Entities.isValue(known.value) ? new Own(held(entity, attribute), false) : known;
    }

    /** Tells whether an attribute holds another object than the entity's own. */
    public boolean isReplaced(Object entity, Attribute attribute) {
        return of(entity, attribute).value != held(entity, attribute);
    }

    /** Hands over the action that goes back to what is known of an entity now, if anything is. */
    public void capture(Object entity, Consumer<Runnable> undo) {
        List<Own> own = byEntity.get(entity);
        if (own != null) {
            undo.accept(() -> byEntity.put(entity, own));
        }
    }

    /** An entity is leaving the session. */
    public void forget(Object entity) {
        byEntity.remove(entity);
    }

    /** Nothing is pending any more, so what the entities hold is their own. */
    void renew() {
        List.copyOf(byEntity.keySet()).forEach(this::saved);
    }

    private void note(Object entity, Predicate<Attribute> wanted, boolean read) {
        List<Attribute> attributes = attributesOf(entity);
        if (attributes.isEmpty()) {
            forget(entity);
            return;
        }
        List<Own> earlier = byEntity.get(entity);
        Own[] own = new Own[attributes.size()];
        for (int i = 0; i < own.length; i++) {
            Object held = held(entity, attributes.get(i));
            boolean isWanted = wanted.test(attributes.get(i));
            own[i] = earlier != null && (!isWanted || earlier.get(i).value == held)
                    ? earlier.get(i)
                    : new Own(held, read && isWanted);
        }
        byEntity.put(entity, List.of(own));
    }

    private List<Attribute> attributesOf(Object entity) {
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        return entry == null ? List.of() : mappings.of(entry.getPersister()).mutableValues();
    }

    /** It calls no other attribute's getter, and none of a lazy attribute, since either might load something. */
    private @Nullable Object held(Object entity, Attribute attribute) {
        Attribute embeddable = attribute.embeddable();
        if (embeddable != null) {
            Object whole = held(entity, embeddable);
            return whole == null || !Entities.isValue(whole)
                    ? whole
                    : ((CompositeType) embeddable.type()).getPropertyValue(whole, attribute.index(), session);
        }
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        return Hibernate.isPropertyInitialized(entity, entry.getPersister().getPropertyNames()[attribute.index()])
                ? entry.getPersister().getValue(entity, attribute.index())
                : LazyPropertyInitializer.UNFETCHED_PROPERTY;
    }

    /**
     * An entity's own object.
     *
     * @param read whether it was made from the entity's row, and not by the application
     */
    public record Own(@Nullable Object value, boolean read) {}
}
