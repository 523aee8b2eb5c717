package io.github.workscope.internal.format;

import io.github.workscope.internal.mapping.Contents;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.hibernate.type.Type;
import tools.jackson.databind.JsonNode;

/**
 * Remembers what converters have made of a screen's values. One that encrypts gives new text each time, and the draft would
 * then seem to change with every call.
 */
public final class ColumnTexts {

    private Map<Key, JsonNode> previous = new HashMap<>();
    private Map<Key, JsonNode> current = new HashMap<>();

    /** Forgets the values that the last draft did not have. */
    void nextDraft() {
        previous = current;
        current = new HashMap<>();
    }

    /** Equal values of different entities are kept apart, so that the draft does not show that they are equal. */
    JsonNode of(Object owner, Type type, Object copy, Supplier<JsonNode> convert) {
        Key key = new Key(
                System.identityHashCode(owner),
                type,
                copy.getClass().isArray() ? Contents.of(copy).values() : copy);
        return current.computeIfAbsent(key, absent -> Objects.requireNonNullElseGet(previous.get(key), convert));
    }

    private record Key(int owner, Type type, Object value) {}
}
