package io.github.workscope.internal.checkpoint;

import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.MutableValues;
import io.github.workscope.internal.mapping.Snapshots;
import io.github.workscope.internal.mapping.Values;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.type.CompositeType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * A captured value that can change in place. Immutable values and entity references need no wrapper, and are captured
 * as themselves.
 */
sealed interface CapturedValue {

    /**
     * Returns the value as it was: the same object wherever that is possible.
     *
     * @param inFields whether no setter needs to see a column's value, which can then be changed back in place
     */
    @Nullable
    Object restore(boolean inFields, SessionImplementor session);

    static @Nullable Object restore(@Nullable Object captured, SessionImplementor session) {
        return restore(captured, false, session);
    }

    static @Nullable Object restore(@Nullable Object captured, boolean inFields, SessionImplementor session) {
        return captured instanceof CapturedValue saved ? saved.restore(inFields, session) : captured;
    }

    /** A collection of which the entity's getter gives only a view or a copy. */
    record View(CollectionPersister persister, Contents contents) implements CapturedValue {

        @Override
        public Object restore(boolean inFields, SessionImplementor session) {
            return contents.map(key -> key, element -> CapturedValue.restore(element, session))
                    .toCollection(persister);
        }
    }

    /**
     * A date, an array, a JSON document or the like.
     *
     * @param view whether the original is only a view of what the entity holds, which must never be given to the setter
     */
    record Basic(Type type, Object original, Object copy, boolean view) implements CapturedValue {

        @Override
        public @Nullable Object restore(boolean inFields, SessionImplementor session) {
            if (!view && Values.same(type, original, copy, session)) {
                return original;
            }
            Object earlier = Snapshots.copy(type, copy, session);
            return inFields && MutableValues.overwrite(type, original, earlier, session) ? original : earlier;
        }
    }

    /** An embeddable. */
    @SuppressWarnings("ArrayRecordComponent")
    record Embedded(
            CompositeType type, Object original, @Nullable Object[] parts) implements CapturedValue {

        @Override
        public Object restore(boolean inFields, SessionImplementor session) {
            @Nullable Object[] values = type.getPropertyValues(original, session);
            boolean differs = false;
            for (int i = 0; i < values.length; i++) {
                Object value = CapturedValue.restore(parts[i], inFields, session);
                differs |= value != values[i];
                values[i] = value;
            }
            return differs ? type.replacePropertyValues(original, values, session) : original;
        }
    }
}
