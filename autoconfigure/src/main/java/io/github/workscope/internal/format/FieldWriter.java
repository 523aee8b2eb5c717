package io.github.workscope.internal.format;

import io.github.workscope.internal.mapping.Contents;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.hibernate.collection.spi.PersistentCollection;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Writes Java values by their declared types. An object that it meets again is written as the path at which it first met it, so
 * that an edit through either field still shows in the other.
 */
final class FieldWriter {

    static final JsonNodeFactory JSON = JsonNodeFactory.instance;
    static final String SAME = "@same";
    static final String KIND = "@kind";
    static final String FIELDS = "@fields";
    static final String SORTED = "@sorted";

    private static final int DEEPEST = 100;

    /** Copies of these behave as the originals do. A view, such as a sublist or an unmodifiable one, does not. */
    private static final Pattern PLAIN_CONTAINER = Pattern.compile(
            "java\\.util\\.(concurrent\\.)?(ArrayList|LinkedList|CopyOnWriteArrayList|ArrayDeque|(Linked)?Hash(Set|Map)"
                    + "|ConcurrentHashMap|Tree(Set|Map)|\\w*EnumSet|EnumMap|Arrays\\$ArrayList|ImmutableCollections\\$.*|Collections\\$(Empty|Singleton).*)|kotlin\\.collections\\.Empty\\w+");

    private final Function<Object, JsonNode> references;
    private final Map<Object, String> paths = new IdentityHashMap<>();
    private final ColumnParts columnParts = new ColumnParts();
    private int depth;

    FieldWriter(Function<Object, JsonNode> references) {
        this.references = references;
    }

    /** Notes an object that is written elsewhere, such as an entity's collection. */
    void note(Object value, String path) {
        paths.putIfAbsent(value, path);
    }

    /** Notes a value that is written whole, as its column has it. */
    void noteColumn(Object value) {
        columnParts.add(value);
    }

    ObjectNode fields(Object owner, Map<String, ValueType.Part> parts, String path) {
        ObjectNode node = JSON.objectNode();
        parts.forEach((name, part) -> {
            try {
                node.set(name, write(part.get(owner), part.type(), path + "/" + name));
            } catch (UnfitException e) {
                throw depth > 0
                        ? e
                        : new UnfitException(e.getMessage() + " in the field "
                                + owner.getClass().getSimpleName() + "." + name);
            }
        });
        return node;
    }

    JsonNode write(@Nullable Object value, ValueType type, String path) {
        if (value == null) {
            return JSON.nullNode();
        }
        String earlier = paths.get(value);
        if (earlier != null) {
            return JSON.objectNode().put(SAME, earlier);
        }
        if (type.kind != ValueType.Kind.SCALAR
                && type.kind != ValueType.Kind.REFERENCE
                && columnParts.contains(value)) {
            throw new UnfitException(
                    "it can store only the index or the key of a part of an entity's converted or JSON value, and there is such a part");
        }
        if (++depth > DEEPEST) {
            depth--;
            throw new UnfitException("objects are nested more than " + DEEPEST + " deep");
        }
        try {
            return switch (type.kind) {
                case SCALAR -> JSON.stringNode(Scalars.write(value, type.raw));
                case REFERENCE -> references.apply(value);
                case OPTIONAL ->
                    JSON.arrayNode()
                            .add(write(
                                    ((Optional<?>) value).orElse(null),
                                    type.arguments().get(0),
                                    path));
                case ARRAY, COLLECTION, MAP -> elements(value, type, path);
                case OBJECT -> object(value, type, path);
                case SEALED -> subtype(value, type, path);
                case UNSTORABLE -> throw unstorable(value);
            };
        } finally {
            depth--;
        }
    }

    private JsonNode object(Object value, ValueType type, String path) {
        if (value.getClass() != type.raw) {
            throw new UnfitException("a " + value.getClass().getName() + " is declared as its superclass");
        }
        // A record exists only once its parts do.
        if (!type.raw.isRecord()) {
            note(value, path);
        }
        return fields(value, type.parts(), path);
    }

    private JsonNode subtype(Object value, ValueType type, String path) {
        ValueType subtype = type.arguments().stream()
                .filter(candidate -> candidate.raw.isInstance(value))
                .findFirst()
                .orElseThrow();
        return JSON.objectNode().put(KIND, subtype.raw.getSimpleName()).set("value", write(value, subtype, path));
    }

    private JsonNode elements(Object value, ValueType type, String path) {
        boolean plain = value instanceof PersistentCollection<?> lazy
                ? lazy.wasInitialized()
                : value.getClass().isArray()
                        || PLAIN_CONTAINER.matcher(value.getClass().getName()).matches();
        if (!plain || losesItsOrder(value, type)) {
            throw unstorable(value);
        }
        Contents contents = Contents.of(value);
        // The JDK shares its empty collections, which says nothing about their holders.
        if (!contents.values().isEmpty() || !value.getClass().getName().matches(".*(\\$|Empty).*")) {
            note(value, path);
        }
        ArrayNode node = JSON.arrayNode();
        List<@Nullable Object> keys = contents.keys();
        for (int i = 0; i < contents.values().size(); i++) {
            if (keys != null) {
                node.add(write(keys.get(i), type.arguments().get(0), path + "/" + node.size()));
            }
            node.add(write(
                    contents.values().get(i), type.arguments().get(keys == null ? 0 : 1), path + "/" + node.size()));
        }
        return isSorted(value.getClass()) && !isSorted(type.raw)
                ? JSON.objectNode().set(SORTED, node)
                : node;
    }

    private static boolean isSorted(Class<?> type) {
        return SortedSet.class.isAssignableFrom(type) || SortedMap.class.isAssignableFrom(type);
    }

    private static boolean losesItsOrder(Object value, ValueType type) {
        if (value instanceof SortedSet<?> set) {
            return set.comparator() != null;
        }
        if (value instanceof SortedMap<?, ?> map) {
            return map.comparator() != null;
        }
        return value instanceof Set && !Set.class.isAssignableFrom(type.raw);
    }

    private static UnfitException unstorable(Object value) {
        return new UnfitException("it cannot store this " + value.getClass().getName());
    }
}
