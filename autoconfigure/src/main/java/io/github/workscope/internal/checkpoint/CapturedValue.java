package io.github.workscope.internal.checkpoint;

import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.type.CompositeType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * A captured value that can change in place. Immutable values and entity references need no wrapper, and are captured
 * as themselves.
 */
sealed interface CapturedValue {

    /** Returns the value as it was: the same object wherever that is possible. */
    @Nullable
    Object restore(SessionImplementor session);

    static @Nullable Object restore(@Nullable Object captured, SessionImplementor session) {
        return captured instanceof CapturedValue saved ? saved.restore(session) : captured;
    }

    /** A date, an array, a JSON document or the like. */
    record Basic(Type type, Object original, Object copy) implements CapturedValue {

        @Override
        public @Nullable Object restore(SessionImplementor session) {
            return type.isEqual(original, copy) ? original : type.deepCopy(copy, session.getFactory());
        }
    }

    /** An embeddable. */
    @SuppressWarnings("ArrayRecordComponent")
    record Embedded(
            CompositeType type, Object original, @Nullable Object[] parts) implements CapturedValue {

        @Override
        public Object restore(SessionImplementor session) {
            @Nullable Object[] values = type.getPropertyValues(original, session);
            boolean differs = false;
            for (int i = 0; i < values.length; i++) {
                Object value = CapturedValue.restore(parts[i], session);
                differs |= value != values[i];
                values[i] = value;
            }
            return differs ? type.replacePropertyValues(original, values, session) : original;
        }
    }
}
