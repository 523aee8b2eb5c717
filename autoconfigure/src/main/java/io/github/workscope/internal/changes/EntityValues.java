package io.github.workscope.internal.changes;

import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.StoredCollections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/** The values of an entity's attributes at one moment. A collection's value is its {@link Contents}. */
public final class EntityValues {

    private static final Object UNKNOWN = new Object();

    private final Mapping mapping;
    private final @Nullable Object[] values;

    private EntityValues(Mapping mapping, Function<Attribute, @Nullable Object> read) {
        this.mapping = mapping;
        this.values = new Object[mapping.attributes().size()];
        for (Attribute attribute : mapping.attributes()) {
            Object value = read.apply(attribute);
            values[attribute.position()] = Entities.isValue(value) ? value : UNKNOWN;
        }
    }

    /** Reads what an entity holds now. What it has not loaded stays unknown, as does what is not wanted. */
    public static EntityValues current(
            Object entity, Mapping mapping, Predicate<Attribute> wanted, SessionImplementor session) {
        @Nullable Object[] state = mapping.persister().getValues(entity);
        return new EntityValues(mapping, attribute -> {
            Object value = wanted.test(attribute) ? attribute.get(state, session) : UNKNOWN;
            if (!attribute.isCollection() || value == UNKNOWN || !Entities.isValue(value)) {
                return value;
            }
            return value instanceof PersistentCollection<?> lazy && !lazy.wasInitialized() && lazy.getOwner() == entity
                    ? UNKNOWN
                    : Contents.of(value);
        });
    }

    /** Reads what a session remembers as an entity's stored values. It loads the collections that are wanted. */
    public static EntityValues loaded(
            Object entity, Mapping mapping, Predicate<Attribute> wanted, SessionImplementor session) {
        @Nullable
        Object[] remembered =
                session.getPersistenceContextInternal().getEntry(entity).getLoadedState();
        // Of a read-only entity, Hibernate remembers and writes only the collections.
        @Nullable
        Object[] state = remembered != null ? remembered : mapping.persister().getValues(entity);
        return new EntityValues(mapping, attribute -> {
            Object value = wanted.test(attribute) ? attribute.get(state, session) : UNKNOWN;
            if (!attribute.isCollection() || value == UNKNOWN) {
                return value;
            }
            PersistentCollection<?> stored = StoredCollections.of(entity, attribute, value, session);
            if (stored == null) {
                return Contents.empty(attribute.collection());
            }
            stored.forceInitialization();
            return Contents.stored(stored);
        });
    }

    /** Takes values from elsewhere. Hibernate's marker for a lazy attribute stands for one that is unknown. */
    public static EntityValues of(Mapping mapping, Function<Attribute, @Nullable Object> read) {
        return new EntityValues(mapping, read);
    }

    /** The values that a new entity is compared with: nulls and empty collections. */
    public static EntityValues none(Mapping mapping) {
        return new EntityValues(
                mapping, attribute -> attribute.isCollection() ? Contents.empty(attribute.collection()) : null);
    }

    /** Returns these values with some of them replaced. */
    public EntityValues map(BiFunction<Attribute, @Nullable Object, @Nullable Object> change) {
        return new EntityValues(
                mapping, attribute -> knows(attribute) ? change.apply(attribute, get(attribute)) : UNKNOWN);
    }

    /** The entity's class. */
    public Mapping mapping() {
        return mapping;
    }

    /** Tells whether an attribute was read. */
    public boolean knows(Attribute attribute) {
        return values[attribute.position()] != UNKNOWN;
    }

    /** Returns an attribute's value, or null if it was not read. */
    public @Nullable Object get(Attribute attribute) {
        return knows(attribute) ? values[attribute.position()] : null;
    }

    /** Returns a collection's contents, or those of a collection that holds just the value of any other attribute. */
    public Contents contents(Attribute attribute) {
        Object value = get(attribute);
        return value instanceof Contents contents ? contents : Contents.of(value == null ? null : List.of(value));
    }

    /** Returns a value as users see it in changes and conflicts. */
    public @Nullable Object display(Attribute attribute) {
        Object value = get(attribute);
        return value instanceof Contents contents ? contents.display() : value;
    }
}
