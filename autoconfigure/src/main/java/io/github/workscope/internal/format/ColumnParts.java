package io.github.workscope.internal.format;

import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Values;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.util.ReflectionUtils;

/** The editable objects inside values that are stored as one column. Another field that held one would come back with a copy. */
final class ColumnParts {

    private final Deque<Object> unvisited = new ArrayDeque<>();
    private final Set<Object> seen = Values.identitySet();

    void add(Object columnValue) {
        unvisited.add(columnValue);
    }

    boolean contains(Object object) {
        while (!unvisited.isEmpty()) {
            partsOf(unvisited.remove())
                    .filter(part -> !Scalars.includes(part.getClass()) && !(part instanceof Enum) && seen.add(part))
                    .forEach(unvisited::add);
        }
        // The JDK shares its empty collections.
        return seen.contains(object)
                && !object.getClass().isRecord()
                && !object.getClass().getName().matches("java\\.util\\.(Optional|ImmutableCollections|Collections).*");
    }

    private static Stream<Object> partsOf(Object value) {
        if (value instanceof Collection || value instanceof Map || value instanceof Object[]) {
            return Contents.of(value).present().stream();
        }
        if (value.getClass().getName().startsWith("java.")) {
            return Stream.empty();
        }
        return ValueType.fieldsOf(value.getClass()).stream()
                .filter(Field::trySetAccessible)
                .flatMap(field -> Stream.ofNullable(ReflectionUtils.getField(field, value)));
    }
}
