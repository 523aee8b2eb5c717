package io.github.workscope.internal.format;

import io.github.workscope.internal.mapping.Contents;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.hibernate.Hibernate;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.CollectionFactory;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JsonNode;

/** Reads what {@link FieldWriter} wrote. It creates only the classes that are declared. */
final class FieldReader {

    private static final SpringObjenesis OBJENESIS = new SpringObjenesis();

    private final Function<JsonNode, Object> references;
    private final Map<String, Object> objects = new HashMap<>();
    private final Map<String, JsonNode> skipped = new HashMap<>();

    FieldReader(Function<JsonNode, Object> references) {
        this.references = references;
    }

    /** The value that a field has before anything is assigned to it. */
    static @Nullable Object zero(Class<?> type) {
        return type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : null;
    }

    /** Notes an object that is read elsewhere, such as an entity's collection. */
    void note(Object value, String path) {
        objects.put(path, value);
    }

    /** Sets the fields that both the draft and the class have. Even a final one gets a new object, since its own may be shared. */
    void fields(JsonNode node, Object owner, Map<String, ValueType.Part> parts, String path) {
        for (Map.Entry<String, JsonNode> stored : Nodes.members(node)) {
            ValueType.Part part = parts.get(stored.getKey());
            if (part == null) {
                skip(stored.getValue(), path + "/" + stored.getKey());
            } else {

                try {
                    part.set(owner, read(stored.getValue(), part.type(), path + "/" + stored.getKey()));
                } catch (UnfitException e) {
                    throw e.getMessage() != null && e.getMessage().contains(" in the field ")
                            ? e
                            : new UnfitException(e.getMessage() + " in the field "
                                    + owner.getClass().getSimpleName() + "." + stored.getKey());
                }
            }
        }
    }

    @Nullable
    Object read(JsonNode node, ValueType type, String path) {
        if (node.isNull()) {
            return zero(type.raw);
        }
        Object value = node.has(FieldWriter.SAME)
                ? shared(Nodes.text(node.path(FieldWriter.SAME)), type)
                : switch (type.kind) {
                    case SCALAR -> Scalars.read(Nodes.text(node), type.raw);
                    case REFERENCE -> references.apply(node);
                    case OPTIONAL ->
                        Optional.ofNullable(read(
                                Nodes.elements(node).get(0), type.arguments().get(0), path));
                    case ARRAY, COLLECTION, MAP -> elements(node, type, path);
                    case OBJECT -> type.raw.isRecord() ? record(node, type, path) : object(node, type, path);
                    case SEALED ->
                        type.arguments().stream()
                                .filter(subtype ->
                                        subtype.raw.getSimpleName().equals(Nodes.text(node.path(FieldWriter.KIND))))
                                .findFirst()
                                .map(subtype -> read(node.path("value"), subtype, path))
                                .orElse(null);
                    case UNSTORABLE -> null;
                };
        if (value instanceof HibernateProxy && !type.raw.isInstance(value)) {
            value = Hibernate.unproxy(value);
        }
        if (value == null || !ClassUtils.isAssignableValue(type.raw, value)) {
            throw new UnfitException("a value is no " + type.raw.getSimpleName());
        }
        return value;
    }

    /** The field that first held a shared value may be gone from its class. The value is then read for this one. */
    private @Nullable Object shared(String path, ValueType type) {
        JsonNode node = objects.containsKey(path) ? null : skipped.remove(path);
        return node == null ? objects.get(path) : read(node, type, path);
    }

    /** Notes the values of a field that its class no longer has. */
    private void skip(JsonNode node, String path) {
        if (node.isContainer()) {
            skipped.put(path, node);
            node.properties().forEach(member -> skip(member.getValue(), path + "/" + member.getKey()));
            for (int i = 0; node.isArray() && i < node.size(); i++) {
                skip(node.get(i), path + "/" + i);
            }
        }
    }

    private Object object(JsonNode node, ValueType type, String path) {
        Object value = instantiate(type.raw);
        note(value, path);
        fields(node, value, type.parts(), path);
        return value;
    }

    private static Object instantiate(Class<?> type) {
        return Arrays.stream(type.getDeclaredConstructors())
                .filter(constructor -> constructor.getParameterCount() == 0)
                .findFirst()
                .<Object>map(BeanUtils::instantiateClass)
                .orElseGet(() -> OBJENESIS.newInstance(type));
    }

    private Object record(JsonNode node, ValueType type, String path) {
        Map<String, @Nullable Object> read = new HashMap<>();
        for (Map.Entry<String, JsonNode> stored : Nodes.members(node)) {
            ValueType.Part part = type.parts().get(stored.getKey());
            if (part != null) {
                read.put(stored.getKey(), read(stored.getValue(), part.type(), path + "/" + stored.getKey()));
            }
        }
        RecordComponent[] components = type.raw.getRecordComponents();
        Class<?>[] signature =
                Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
        @Nullable
        Object[] arguments = Arrays.stream(components)
                .map(component -> read.getOrDefault(component.getName(), zero(component.getType())))
                .toArray();
        try {
            return BeanUtils.instantiateClass(type.raw.getDeclaredConstructor(signature), arguments);
        } catch (NoSuchMethodException e) {
            throw new LinkageError(type.raw + " has no canonical constructor", e);
        }
    }

    private Object elements(JsonNode node, ValueType type, String path) {
        boolean sorted = node.has(FieldWriter.SORTED);
        List<JsonNode> nodes = Nodes.elements(sorted ? node.path(FieldWriter.SORTED) : node);
        boolean isMap = type.kind == ValueType.Kind.MAP;
        Object container = create(type, nodes.size(), sorted);
        note(container, path);
        List<@Nullable Object> keys = new ArrayList<>();
        List<@Nullable Object> values = new ArrayList<>();
        for (int i = 0; i < nodes.size(); i++) {
            boolean isKey = isMap && i % 2 == 0;
            (isKey ? keys : values)
                    .add(read(nodes.get(i), type.arguments().get(isMap && !isKey ? 1 : 0), path + "/" + i));
        }
        new Contents(isMap ? keys : null, values).writeTo(container);
        return container;
    }

    private static Object create(ValueType type, int size, boolean sorted) {
        if (sorted) {
            return type.kind == ValueType.Kind.MAP ? new TreeMap<>() : new TreeSet<>();
        }
        Class<?> first = type.arguments().get(0).raw;
        if (type.kind == ValueType.Kind.MAP) {
            return CollectionFactory.createMap(type.raw, first, size);
        }
        if (type.raw == Collection.class || type.raw == Deque.class) {
            return type.raw == Deque.class ? new ArrayDeque<>() : new ArrayList<>();
        }
        return type.raw.isArray()
                ? Array.newInstance(first, size)
                : CollectionFactory.createCollection(type.raw, first, size);
    }
}
