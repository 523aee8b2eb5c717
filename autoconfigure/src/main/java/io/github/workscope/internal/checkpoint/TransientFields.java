package io.github.workscope.internal.checkpoint;

import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.MutableValues;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.hibernate.collection.spi.PersistentCollection;
import org.jspecify.annotations.Nullable;

/** The unmapped fields of an entity at one moment. Lifecycle callbacks use such fields, so an undo must cover them. */
public final class TransientFields {

    private static final TransientFields NONE = new TransientFields(new Object(), List.of());

    private final Object entity;
    private final List<Value> values;

    private TransientFields(Object entity, List<Field> fields) {
        this.entity = entity;
        this.values = fields.stream().map(field -> Value.of(field, entity)).toList();
    }

    /** Captures the fields, and the elements of those that are collections. An entity with no callbacks has none. */
    public static TransientFields of(Object entity, Mapping mapping) {
        return mapping.callbackFields().isEmpty() ? NONE : new TransientFields(entity, mapping.callbackFields());
    }

    /** Puts every field back. */
    public void restore() {
        values.forEach(value -> value.restore(entity));
    }

    /** Puts one field back. */
    public void restore(Field field) {
        valueOf(field).restore(entity);
    }

    /** Gives another entity of the same class these values. */
    public void copyTo(Object other) {
        values.forEach(value -> value.copyTo(other));
    }

    /** Tells whether a field has a like value in another capture. */
    public boolean isAlike(TransientFields other, Field field) {
        Value mine = valueOf(field);
        Value theirs = other.valueOf(field);
        return mine.elements != null
                ? Alike.test(mine.elements, theirs.elements)
                : Alike.test(mine.value, theirs.value);
    }

    private Value valueOf(Field field) {
        return values.stream()
                .filter(value -> value.field.equals(field))
                .findFirst()
                .orElseThrow();
    }

    boolean isEmpty() {
        return values.isEmpty();
    }

    private record Value(
            Field field, @Nullable Object value, @Nullable Contents elements) {

        static Value of(Field field, Object entity) {
            Object value = MutableValues.read(field, entity);
            boolean plural =
                    (value instanceof Collection || value instanceof Map) && !(value instanceof PersistentCollection);
            return new Value(field, value, plural ? Contents.of(value) : null);
        }

        void copyTo(Object other) {
            boolean refills = elements != null && Modifier.isFinal(field.getModifiers());
            new Value(field, refills ? MutableValues.read(field, other) : value, refills ? elements : null)
                    .restore(other);
        }

        void restore(Object entity) {
            if (elements != null) {
                elements.tryWriteTo(value);
            }
            try {
                if (!Modifier.isFinal(field.getModifiers())) {
                    field.set(entity, value);
                }
            } catch (IllegalAccessException e) {
                throw new LinkageError(field + " was made accessible", e);
            }
        }
    }
}
