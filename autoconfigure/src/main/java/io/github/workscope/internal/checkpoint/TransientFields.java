package io.github.workscope.internal.checkpoint;

import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mapping;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    /** Puts back the fields that have equal values in two other captures. */
    public void restoreWhereEqual(TransientFields one, TransientFields other) {
        for (int i = 0; i < values.size(); i++) {
            if (one.values.get(i).isEqualTo(other.values.get(i))) {
                values.get(i).restore(entity);
            }
        }
    }

    boolean isEmpty() {
        return values.isEmpty();
    }

    private record Value(
            Field field, @Nullable Object value, @Nullable Contents elements) {

        static Value of(Field field, Object entity) {
            Object value = read(field, entity);
            boolean plural =
                    (value instanceof Collection || value instanceof Map) && !(value instanceof PersistentCollection);
            return new Value(field, value, plural ? Contents.of(value) : null);
        }

        boolean isEqualTo(Value other) {
            return elements != null ? elements.equals(other.elements) : Objects.deepEquals(value, other.value);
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

        private static @Nullable Object read(Field field, Object entity) {
            try {
                return field.get(entity);
            } catch (IllegalAccessException e) {
                throw new LinkageError(field + " was made accessible", e);
            }
        }
    }
}
