package io.github.workscope.internal.changes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hibernate.collection.spi.PersistentArrayHolder;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.CascadeStyle;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.CollectionType;
import org.hibernate.type.ComponentType;
import org.hibernate.type.CompositeType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * An attribute that is compared and merged as one piece: a basic value, an association or a collection. Embeddables are
 * opened up into their parts.
 *
 * @param index the position in its owner's state array
 * @param owner the embeddable that holds it, if any
 * @param compared whether Hibernate would write a change to it
 */
public record Attribute(
        String name, Type type, int index, @Nullable Attribute owner, boolean compared) {

    /** Lists an entity's attributes, without its version. */
    public static List<Attribute> of(EntityPersister persister) {
        List<Attribute> attributes = new ArrayList<>();
        Type[] types = persister.getPropertyTypes();
        for (int i = 0; i < types.length; i++) {
            String name = persister.getPropertyNames()[i];
            boolean synthetic = name.startsWith("_") && name.endsWith("Backref");
            if (!synthetic && !(persister.isVersioned() && i == persister.getVersionPropertyIndex())) {
                boolean compared = types[i].isCollectionType() || persister.getPropertyUpdateability()[i];
                new Attribute(name, types[i], i, null, compared).addTo(attributes);
            }
        }
        return attributes;
    }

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

    public @Nullable Object get(@Nullable Object[] state, SessionImplementor session) {
        if (owner == null) {
            return state[index];
        }
        Object embeddable = owner.get(state, session);
        return embeddable == null || !Values.fetched(embeddable)
                ? embeddable
                : ((CompositeType) owner.type).getPropertyValue(embeddable, index, session);
    }

    public void set(@Nullable Object[] state, @Nullable Object value, SessionImplementor session) {
        if (owner == null) {
            state[index] = value;
            return;
        }
        ComponentType type = (ComponentType) owner.type;
        Object embeddable = owner.get(state, session);
        @Nullable Object[] parts = Values.parts(type, embeddable, session);
        parts[index] = value;
        if (Arrays.stream(parts).allMatch(Objects::isNull)) {
            embeddable = null;
        } else if (embeddable == null) {
            EmbeddableMappingType mapping = type.getMappingModelPart().getEmbeddableTypeDescriptor();
            embeddable = mapping.getRepresentationStrategy().getInstantiator().instantiate(() -> parts);
        } else {
            embeddable = type.replacePropertyValues(embeddable, parts, session);
        }
        owner.set(state, embeddable, session);
    }

    /** The entity's own attribute that this is, or is part of. */
    Attribute root() {
        return owner == null ? this : owner.root();
    }

    /** Tells whether a flush acts on a change to it. */
    public boolean isWritten(EntityPersister persister) {
        return compared || removesOrphans(persister);
    }

    boolean removesOrphans(EntityPersister persister) {
        CascadeStyle style = owner == null
                ? persister.getPropertyCascadeStyles()[index]
                : ((CompositeType) owner.type).getCascadeStyle(index);
        return style.hasOrphanDelete()
                && (type.isEntityType()
                        || (type instanceof CollectionType collection
                                && collection
                                        .getElementType(persister.getFactory())
                                        .isEntityType()));
    }

    public CollectionPersister collection(SessionImplementor session) {
        return session.getFactory().getMappingMetamodel().getCollectionDescriptor(((CollectionType) type).getRole());
    }

    /** Reads the value that was loaded: for a collection, its {@link Contents}. */
    public @Nullable Object loaded(@Nullable Object[] loadedState, SessionImplementor session) {
        Object value = get(loadedState, session);
        PersistentCollection<?> wrapper = type.isCollectionType() ? wrapper(value, session) : null;
        if (wrapper == null) {
            return current(loadedState, session);
        }
        wrapper.forceInitialization();
        return Contents.stored(wrapper);
    }

    /** Reads the value now: for a collection, its {@link Contents}. */
    public @Nullable Object current(@Nullable Object[] state, SessionImplementor session) {
        Object value = get(state, session);
        return type.isCollectionType() && Values.fetched(value) ? Contents.of(value) : value;
    }

    /** Tells whether there is anything in memory to compare. */
    public boolean inMemory(@Nullable Object[] loadedState, @Nullable Object[] state, SessionImplementor session) {
        Object value = get(state, session);
        return Values.fetched(value)
                && !(value instanceof PersistentCollection<?> lazy
                        && !lazy.wasInitialized()
                        && value == get(loadedState, session));
    }

    /** Compares two results of {@link #loaded} or {@link #current}. */
    public boolean same(@Nullable Object a, @Nullable Object b, SessionImplementor session) {
        if (Values.fetched(a) != Values.fetched(b)) {
            return false;
        }
        return (a instanceof Contents left && b instanceof Contents right)
                ? left.sameAs(right, collection(session), session)
                : Values.same(type, a, b, session);
    }

    public static @Nullable Object display(@Nullable Object value) {
        if (value instanceof Contents contents) {
            return contents.display();
        }
        return Values.fetched(value) ? value : null;
    }

    private void addTo(List<Attribute> attributes) {
        if (type instanceof ComponentType embedded && !isPolymorphic(embedded)) {
            Type[] types = embedded.getSubtypes();
            for (int i = 0; i < types.length; i++) {
                String path = name + "." + embedded.getPropertyNames()[i];
                new Attribute(path, types[i], i, this, compared || types[i].isCollectionType()).addTo(attributes);
            }
        } else {
            attributes.add(this);
        }
    }

    private static boolean isPolymorphic(ComponentType type) {
        return type.getMappingModelPart().getEmbeddableTypeDescriptor().isPolymorphic();
    }
}
