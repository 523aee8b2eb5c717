package io.github.workscope.internal.mapping;

import io.github.workscope.internal.hibernate.Entities;
import java.util.Arrays;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.type.BasicType;
import org.hibernate.type.ComponentType;
import org.hibernate.type.Type;
import org.hibernate.type.descriptor.java.MutableMutabilityPlan;
import org.jspecify.annotations.Nullable;

/**
 * Copies values so that an edit in place shows. Hibernate cannot copy some, such as a JSON document that is not
 * serializable. It then remembers the entity's own object as the loaded one, and writes it at every flush to be safe.
 */
public final class Snapshots {

    private Snapshots() {}

    /** Copies a value from a state array, where Hibernate also keeps markers that no type can copy. */
    public static @Nullable Object copy(Type type, @Nullable Object value, SessionImplementor session) {
        if (value == null || !Entities.isValue(value)) {
            return value;
        }
        Object copy = type.deepCopy(value, session.getFactory());
        if (!isBeyondHibernate(type)) {
            return copy;
        }
        if (type instanceof ComponentType composite) {
            @Nullable Object[] parts = composite.getPropertyValues(copy, session);
            for (int i = 0; i < composite.getSubtypes().length; i++) {
                parts[i] = copy(composite.getSubtypes()[i], parts[i], session);
            }
            return composite.replacePropertyValues(copy, parts, session);
        }
        return ColumnForms.copy((BasicType<?>) type, value, session);
    }

    /** Tells whether Hibernate's copy of a value is, or holds, the same mutable object. */
    static boolean isBeyondHibernate(Type type) {
        if (type instanceof ComponentType composite) {
            return Arrays.stream(composite.getSubtypes()).anyMatch(Snapshots::isBeyondHibernate);
        }
        return type instanceof BasicType<?> basic
                && basic.getValueConverter() == null
                && basic.getJavaTypeDescriptor().getMutabilityPlan() == MutableMutabilityPlan.instance();
    }
}
