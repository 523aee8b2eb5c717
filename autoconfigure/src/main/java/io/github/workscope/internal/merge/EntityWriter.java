package io.github.workscope.internal.merge;

import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.MutableValues;
import io.github.workscope.internal.mapping.Snapshots;
import io.github.workscope.internal.mapping.Values;
import io.github.workscope.internal.mapping.Views;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.property.access.spi.PropertyAccess;
import org.hibernate.type.BasicType;
import org.hibernate.type.ComponentType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** Puts values into one entity. An embeddable is built whole, so its constructor never sees half of a change. */
public final class EntityWriter {

    private final Object entity;
    private final EntityPersister persister;
    private final SessionImplementor session;

    /** Writes to an entity that is not a proxy. */
    public EntityWriter(Object entity, SessionImplementor session) {
        this.entity = entity;
        this.persister = session.getEntityPersister(null, entity);
        this.session = session;
    }

    /** Sets some attributes. A mutable embeddable stays the same object. */
    public void set(Map<Attribute, @Nullable Object> values) {
        set(values, (attribute, held) -> attribute.parts().isEmpty() ? null : held);
    }

    /** Sets some attributes, and lets the caller choose the objects that take the values. */
    void set(Map<Attribute, @Nullable Object> values, Reuse reuse) {
        for (Attribute root : roots(values)) {
            Object held = persister.getValue(entity, root.index());
            persister.setValue(entity, root.index(), with(root, held, values, reuse));
        }
    }

    /** Sets one attribute. */
    public void set(Attribute attribute, @Nullable Object value) {
        set(Collections.singletonMap(attribute, value));
    }

    /** Returns what the entity holds for an attribute. */
    public @Nullable Object get(Attribute attribute) {
        return attribute.get(persister.getValues(entity), session);
    }

    /** Tells whether what {@link #get} has returned for a collection is only a view or a copy of it. */
    public boolean isView(Attribute collection, @Nullable Object held) {
        return collection.embeddable() == null && Views.isView(entity, persister, collection.index(), held);
    }

    /** Makes a collection hold some contents: the collection that the entity has, if that can be edited. */
    public void fill(Attribute collection, Contents contents) {
        Object held = get(collection);
        if (isView(collection, held) || !Entities.isValue(held) || !contents.tryWriteTo(held)) {
            set(collection, contents.toCollection(collection.collection()));
        }
    }

    /** Sets some attributes in a copy of the entity's loaded state, which a checkpoint may share. */
    public @Nullable Object[] withLoaded(@Nullable Object[] loadedState, Map<Attribute, @Nullable Object> values) {
        @Nullable Object[] copy = loadedState.clone();
        roots(values).forEach(root -> copy[root.index()] = with(root, copy[root.index()], values, Reuse.NOTHING));
        return copy;
    }

    /** Tells whether an embeddable accepts some new parts beside the others that it has. A record may not. */
    boolean accepts(Attribute root, Map<Attribute, @Nullable Object> values) {
        return accepts(root, persister.getValue(entity, root.index()), values);
    }

    /** The same for the embeddable in a loaded state. */
    boolean acceptsLoaded(
            Attribute root, @Nullable Object @Nullable [] loadedState, Map<Attribute, @Nullable Object> values) {
        return loadedState == null || accepts(root, loadedState[root.index()], values);
    }

    private boolean accepts(Attribute root, @Nullable Object held, Map<Attribute, @Nullable Object> values) {
        try {
            with(root, held, values, Reuse.NOTHING);
            return true;
        } catch (RuntimeException refused) {
            return false;
        }
    }

    private static List<Attribute> roots(Map<Attribute, @Nullable Object> values) {
        return values.keySet().stream().map(Attribute::root).distinct().toList();
    }

    private @Nullable Object with(
            Attribute attribute, @Nullable Object held, Map<Attribute, @Nullable Object> values, Reuse reuse) {
        if (values.keySet().stream().noneMatch(changed -> changed.isWithin(attribute))) {
            return held;
        }
        Object whole = Entities.isValue(held) ? held : null;
        if (attribute.parts().isEmpty()) {
            Object value = values.get(attribute);
            Object target =
                    value != null && attribute.type() instanceof BasicType && MutableValues.areOf(attribute.type())
                            ? reuse.objectFor(attribute, whole)
                            : null;
            return target != null && MutableValues.overwrite(attribute.type(), target, value, session) ? target : value;
        }
        ComponentType type = (ComponentType) attribute.type();
        Object target = type.isMutable() ? reuse.objectFor(attribute, whole) : null;
        @Nullable Object[] parts = Values.parts(type, whole, session);
        attribute.parts().forEach(part -> parts[part.index()] = with(part, parts[part.index()], values, reuse));
        if (Arrays.stream(parts).allMatch(Objects::isNull)) {
            return null;
        }
        if (target != null) {
            type.setPropertyValues(target, parts);
            return target;
        }
        Object built = type.getMappingModelPart()
                .getEmbeddableTypeDescriptor()
                .getRepresentationStrategy()
                .getInstantiator()
                .instantiate(() -> parts);
        return withParent(type, built, entity);
    }

    /** Turns the contents of a collection that another session has read into those of this session. */
    Contents adopt(Attribute collection, Contents contents) {
        return contents.map(
                key -> adopt(Contents.keyType(collection.collection()), key),
                element -> adopt(collection.elementType(), element));
    }

    /** Turns a value that another session has read into one of this session, loading the entities that it refers to. */
    @Nullable
    public Object adopt(Type type, @Nullable Object value) {
        if (value == null) {
            return null;
        }
        if (type.isEntityType() || type.isAnyType()) {
            PersistenceContext context = session.getPersistenceContextInternal();
            EntityKey key = Values.key(value, session);
            Object held = context.getEntity(key);
            return held != null
                    ? context.proxyFor(key.getPersister(), key, held)
                    : session.internalLoad(
                            key.getPersister().getEntityName(),
                            key.getIdentifier(),
                            Hibernate.isInitialized(value),
                            false);
        }
        Object copy = Snapshots.copy(type, value, session);
        if (type instanceof ComponentType composite) {
            @Nullable Object[] parts = composite.getPropertyValues(copy, session);
            for (int i = 0; i < composite.getSubtypes().length; i++) {
                parts[i] = adopt(composite.getSubtypes()[i], parts[i]);
            }
            return withParent(composite, composite.replacePropertyValues(copy, parts, session), entity);
        }
        return copy;
    }

    /** Gives an embeddable that asks for it a reference to its entity. */
    @SuppressWarnings("removal") // Hibernate 7.2 has no other way to set it.
    public static Object withParent(ComponentType type, Object embeddable, Object entity) {
        PropertyAccess parent = type.getMappingModelPart().getParentInjectionAttributePropertyAccess();
        if (parent != null && parent.getGetter().getReturnTypeClass().isInstance(entity)) {
            parent.getSetter().set(embeddable, entity);
        }
        return embeddable;
    }

    /** Chooses the object that a mutable value is written into. */
    interface Reuse {
        Reuse NOTHING = (attribute, held) -> null;

        /** Returns null to have a new one. */
        @Nullable
        Object objectFor(Attribute attribute, @Nullable Object held);
    }
}
