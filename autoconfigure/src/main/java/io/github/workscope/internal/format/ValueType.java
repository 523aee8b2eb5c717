package io.github.workscope.internal.format;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/** How values of one declared Java type are stored. The declaration alone decides which classes a draft can create. */
final class ValueType {

    enum Kind {
        SCALAR,
        /** An entity or a view model, which is stored once and referred to. */
        REFERENCE,
        OPTIONAL,
        ARRAY,
        COLLECTION,
        MAP,
        /** A record or a class of the application's, which is stored field by field. */
        OBJECT,
        SEALED,
        UNSTORABLE
    }

    private static final Set<Class<?>> COLLECTIONS = Set.of(
            Collection.class,
            List.class,
            ArrayList.class,
            LinkedList.class,
            CopyOnWriteArrayList.class,
            Set.class,
            HashSet.class,
            LinkedHashSet.class,
            SortedSet.class,
            NavigableSet.class,
            TreeSet.class,
            EnumSet.class,
            Deque.class,
            ArrayDeque.class);

    private static final Set<Class<?>> MAPS = Set.of(
            Map.class,
            HashMap.class,
            LinkedHashMap.class,
            ConcurrentHashMap.class,
            SortedMap.class,
            NavigableMap.class,
            TreeMap.class,
            EnumMap.class);

    private static final int DEEPEST = 50;

    final Class<?> raw;
    final Kind kind;
    private final ResolvableType declared;
    private final Function<ResolvableType, ValueType> types;
    private final Supplier<List<ValueType>> arguments = SingletonSupplier.of(this::findArguments);
    private final Supplier<Map<String, Part>> parts = SingletonSupplier.of(this::findParts);

    ValueType(ResolvableType declared, Predicate<Class<?>> isReferredTo, Function<ResolvableType, ValueType> types) {
        this.declared = declared;
        this.raw = declared.toClass();
        this.types = types;
        this.kind = kindOf(raw, isReferredTo);
    }

    /** Lists the fields of a class and its superclasses that hold its state. */
    static List<Field> fieldsOf(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        ReflectionUtils.doWithFields(
                type,
                fields::add,
                field -> !Modifier.isStatic(field.getModifiers())
                        && !field.getName().startsWith("$$"));
        return fields;
    }

    /** The type of the elements or of a map's keys, then that of a map's values; or the subtypes of a sealed type. */
    List<ValueType> arguments() {
        return arguments.get();
    }

    /** An object's fields that are not transient, by name. */
    Map<String, Part> parts() {
        return parts.get();
    }

    /** Says what makes this type unfit for a draft, or returns null if nothing does. */
    @Nullable
    String obstacle() {
        return obstacle(new HashSet<>(), 0);
    }

    private @Nullable String obstacle(Set<ValueType> seen, int depth) {
        if (kind == Kind.UNSTORABLE || depth > DEEPEST) {
            return raw.getTypeName();
        }
        if (!seen.add(this)) {
            return null;
        }
        Stream<@Nullable String> inParts = parts().values().stream().map(part -> {
            String inner = part.type.obstacle(seen, depth + 1);
            return inner == null ? null : inner + " in " + raw.getSimpleName() + "." + part.field.getName();
        });
        return Stream.concat(arguments().stream().map(argument -> argument.obstacle(seen, depth + 1)), inParts)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static Kind kindOf(Class<?> raw, Predicate<Class<?>> isReferredTo) {
        if (Scalars.includes(raw)) {
            return Kind.SCALAR;
        }
        if (raw.isArray() || raw == Optional.class) {
            return raw.isArray() ? Kind.ARRAY : Kind.OPTIONAL;
        }
        if (COLLECTIONS.contains(raw) || MAPS.contains(raw)) {
            return MAPS.contains(raw) ? Kind.MAP : Kind.COLLECTION;
        }
        if (raw.getName().startsWith("java.")) {
            return Kind.UNSTORABLE;
        }
        if (isReferredTo.test(raw)) {
            return Kind.REFERENCE;
        }
        if (Modifier.isAbstract(raw.getModifiers())) {
            return raw.isSealed() ? Kind.SEALED : Kind.UNSTORABLE;
        }
        // An inner class holds its outer object in a field that the compiler has added.
        List<Field> fields = fieldsOf(raw);
        boolean open = fields.stream()
                .allMatch(field -> !field.isSynthetic()
                        && !field.getDeclaringClass().getName().startsWith("java.")
                        && field.trySetAccessible());
        return open && fields.stream().map(Field::getName).distinct().count() == fields.size()
                ? Kind.OBJECT
                : Kind.UNSTORABLE;
    }

    private List<ValueType> findArguments() {
        Stream<ResolvableType> found = switch (kind) {
            case ARRAY -> Stream.of(declared.getComponentType());
            case OPTIONAL, COLLECTION -> Stream.of(declared.getGeneric(0));
            case MAP -> Stream.of(declared.getGeneric(0), declared.getGeneric(1));
            case SEALED -> Arrays.stream(raw.getPermittedSubclasses()).map(ResolvableType::forClass);
            default -> Stream.empty();
        };
        return found.map(types).toList();
    }

    private Map<String, Part> findParts() {
        Map<String, Part> found = new LinkedHashMap<>();
        for (Field field : kind == Kind.OBJECT ? fieldsOf(raw) : List.<Field>of()) {
            if (!Modifier.isTransient(field.getModifiers())) {
                ReflectionUtils.makeAccessible(field);
                found.put(field.getName(), new Part(field, types.apply(ResolvableType.forField(field, declared))));
            }
        }
        return found;
    }

    /** A field that has been made accessible, and its type. */
    record Part(Field field, ValueType type) {

        @Nullable
        Object get(Object owner) {
            return ReflectionUtils.getField(field, owner);
        }

        void set(Object owner, @Nullable Object value) {
            ReflectionUtils.setField(field, owner, value);
        }
    }
}
