package io.github.workscope.internal.mapping;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.type.BasicType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * The values that an application may hold on to and edit without going through their entity, as a form does that is bound to one.
 * Replacing such an object would lose those edits.
 */
public final class MutableValues {

    private static final ClassValue<Boolean> INVITES_EDITS = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return fields(type).stream()
                            .anyMatch(field -> isOpen(field.getModifiers()) && !Modifier.isFinal(field.getModifiers()))
                    || classes(type)
                            .flatMap(owner -> Arrays.stream(owner.getDeclaredMethods()))
                            .anyMatch(MutableValues::isMutator);
        }
    };

    private MutableValues() {}

    /** Tells whether a type's values are embeddables, or are lists, maps or documents in one column, that can change. */
    public static boolean areOf(Type type) {
        if (!(type instanceof BasicType)) {
            return Values.isEmbedded(type) && type.isMutable();
        }
        Class<?> values = type.getReturnedClass();
        return type.isMutable()
                && !values.isArray()
                && !Date.class.isAssignableFrom(values)
                && !Calendar.class.isAssignableFrom(values);
    }

    /**
     * Tells an object that is meant to be edited from one that is only ever replaced, and so may be a constant. Hibernate
     * takes both for mutable.
     */
    public static boolean invitesEdits(Object value) {
        return INVITES_EDITS.get(value.getClass());
    }

    /** Tells whether Hibernate reaches all of an attribute through fields. A setter may copy its value, or derive others from it. */
    public static boolean areInFields(AttributeMapping attribute) {
        if (!(attribute.getPropertyAccess().getGetter().getMember() instanceof Field)) {
            return false;
        }
        if (attribute instanceof EmbeddableValuedModelPart embedded) {
            EmbeddableMappingType parts = embedded.getEmbeddableTypeDescriptor();
            return IntStream.range(0, parts.getNumberOfAttributeMappings())
                    .allMatch(i -> areInFields(parts.getAttributeMapping(i)));
        }
        return true;
    }

    /** Gives the value of a column the contents or the fields of another, which it takes over. Returns false if it cannot. */
    public static boolean overwrite(Type type, Object target, @Nullable Object source, SessionImplementor session) {
        return Values.same(type, target, source, session)
                || (areOf(type)
                        && source != null
                        && !refersToItself(source)
                        && copyInto(target, source)
                        && Values.same(type, target, source, session));
    }

    /** The parts of such a value would go on referring to it, and not to the object that has taken them over. */
    private static boolean refersToItself(Object value) {
        Set<Object> seen = Values.identitySet();
        Deque<Object> waiting = new ArrayDeque<>(partsOf(value));
        while (!waiting.isEmpty() && !seen.contains(value)) {
            Object part = waiting.pop();
            if (seen.add(part)) {
                waiting.addAll(partsOf(part));
            }
        }
        return seen.contains(value);
    }

    private static List<Object> partsOf(Object value) {
        if (value instanceof Collection || value instanceof Map || value instanceof Object[]) {
            return Contents.of(value).present();
        }
        return fields(value.getClass()).stream()
                .filter(field -> !field.getType().isPrimitive() && field.trySetAccessible())
                .flatMap(field -> Stream.ofNullable(read(field, value)))
                .toList();
    }

    /** Reads a field that has been made accessible. */
    public static @Nullable Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new LinkageError(field + " was made accessible", e);
        }
    }

    private static boolean copyInto(Object target, Object source) {
        if (target instanceof Collection || target instanceof Map) {
            boolean sameKind = Stream.of(List.class, Set.class, Collection.class, Map.class)
                    .allMatch(kind -> kind.isInstance(target) == kind.isInstance(source));
            return sameKind && Contents.of(source).tryWriteTo(target);
        }
        List<Field> fields = fields(target.getClass());
        if (source.getClass() != target.getClass()
                || target.getClass().isRecord()
                || fields.isEmpty()
                || !fields.stream().allMatch(Field::trySetAccessible)) {
            return false;
        }
        try {
            for (Field field : fields) {
                field.set(target, field.get(source));
            }
            return true;
        } catch (IllegalAccessException e) {
            throw new LinkageError("The fields of " + target.getClass() + " were made accessible", e);
        }
    }

    /** Lists the instance fields of a class, with those that it inherits. */
    public static List<Field> fields(Class<?> type) {
        return classes(type)
                .flatMap(owner -> Arrays.stream(owner.getDeclaredFields()))
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .toList();
    }

    private static Stream<Class<?>> classes(Class<?> type) {
        return Stream.<Class<?>>iterate(type, owner -> owner != null && owner != Object.class, Class::getSuperclass);
    }

    private static boolean isMutator(Method method) {
        return isOpen(method.getModifiers())
                && !method.getName().startsWith("$$_hibernate_")
                && (method.getReturnType() == void.class || method.getName().startsWith("set"));
    }

    /** A protected member is usually there for Hibernate alone. */
    private static boolean isOpen(int modifiers) {
        return !Modifier.isPrivate(modifiers) && !Modifier.isProtected(modifiers) && !Modifier.isStatic(modifiers);
    }
}
