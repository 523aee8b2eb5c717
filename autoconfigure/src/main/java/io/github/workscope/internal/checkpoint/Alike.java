package io.github.workscope.internal.checkpoint;

import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.MutableValues;
import io.github.workscope.internal.mapping.Values;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares unmapped values, which often have no {@code equals}, by what they hold. */
final class Alike {

    private final Set<Object> visited = Values.identitySet();

    private Alike() {}

    static boolean test(@Nullable Object a, @Nullable Object b) {
        return new Alike().compare(a, b);
    }

    private boolean compare(@Nullable Object a, @Nullable Object b) {
        if (Objects.deepEquals(a, b)) {
            return true;
        }
        if (a == null || b == null || a.getClass() != b.getClass()) {
            return false;
        }
        if (!visited.add(a)) {
            return true;
        }
        if (a instanceof Collection || a instanceof Map || a instanceof Object[]) {
            Contents left = Contents.of(a);
            Contents right = Contents.of(b);
            return Objects.equals(left.keys(), right.keys())
                    && left.values().size() == right.values().size()
                    && IntStream.range(0, left.values().size())
                            .allMatch(i ->
                                    compare(left.values().get(i), right.values().get(i)));
        }
        return !a.getClass().isArray()
                && MutableValues.fields(a.getClass()).stream()
                        .allMatch(field -> field.trySetAccessible()
                                && compare(MutableValues.read(field, a), MutableValues.read(field, b)));
    }
}
