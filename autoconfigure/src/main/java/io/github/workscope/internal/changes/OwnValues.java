package io.github.workscope.internal.changes;

import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mappings;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    /** Each array is in the order of its mapping's mutable values, and is never changed. */
    private final Map<Object, @Nullable Object[]> byEntity = new IdentityHashMap<>(1);

    OwnValues(EventSource session, Mappings mappings) {
        this.session = session;
        this.mappings = mappings;
    }

    /** Notes that all the objects which an entity holds now are its own. */
    public void note(Object entity) {
        note(entity, attribute -> true);
    }

    /** The same for some attributes. */
    public void note(Object entity, Predicate<Attribute> wanted) {
        List<Attribute> attributes = attributesOf(entity);
        if (attributes.isEmpty()) {
            forget(entity);
            return;
        }
        @Nullable Object[] own = new Object[attributes.size()];
        for (int i = 0; i < own.length; i++) {
            Attribute attribute = attributes.get(i);
            own[i] = wanted.test(attribute) ? held(entity, attribute) : noted(entity, attribute);
        }
        byEntity.put(entity, own);
    }

    /** Returns an entity's own object for an attribute. Null if it has none, or if a lazy attribute was not loaded then. */
    public @Nullable Object of(Object entity, Attribute attribute) {
        Object own = noted(entity, attribute);
        return Entities.isValue(own) ? own : null;
    }

    /** Tells whether an attribute is known to hold another object than the entity's own. */
    public boolean isReplaced(Object entity, Attribute attribute) {
        Object own = noted(entity, attribute);
        return Entities.isValue(own) && own != held(entity, attribute);
    }

    /** Lists the attributes and parts of embeddables that are known to hold another object than the entity's own. */
    public List<Attribute> replaced(Object entity) {
        return attributesOf(entity).stream()
                .filter(attribute -> isReplaced(entity, attribute))
                .toList();
    }

    /** An attribute that holds an assigned object has a new stored value, which its own object never had. */
    public void disown(Object entity, Attribute attribute) {
        @Nullable Object[] own = Objects.requireNonNull(byEntity.get(entity)).clone();
        own[attributesOf(entity).indexOf(attribute)] = null;
        byEntity.put(entity, own);
    }

    /** Hands over the action that goes back to what is known of an entity now, if anything is. */
    public void capture(Object entity, Consumer<Runnable> undo) {
        @Nullable Object[] own = byEntity.get(entity);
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
        List.copyOf(byEntity.keySet()).forEach(this::note);
    }

    private @Nullable Object noted(Object entity, Attribute attribute) {
        @Nullable Object[] own = byEntity.get(entity);
        return own == null
                ? LazyPropertyInitializer.UNFETCHED_PROPERTY
                : own[attributesOf(entity).indexOf(attribute)];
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
}
