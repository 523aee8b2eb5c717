package io.github.workscope.mappings;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Reads and writes fields as an entity's own methods would: behind its proxy, and through enhanced accessors. */
final class Fields {

    private record Accessors(Method reader, Method writer) {
        static Accessors of(Field field) {
            Method editor = method(field, "edit" + capitalised(field), field.getType());
            return new Accessors(
                    method(field, "$$_hibernate_read_" + field.getName()),
                    editor == null ? method(field, "$$_hibernate_write_" + field.getName(), field.getType()) : editor);
        }
    }

    private static final ClassValue<Map<String, Accessors>> ACCESSORS = new ClassValue<>() {
        @Override
        protected Map<String, Accessors> computeValue(Class<?> type) {
            return of(type).stream().collect(Collectors.toMap(Field::getName, Accessors::of));
        }
    };

    private Fields() {}

    static Object read(Object owner, Field field) {
        Method reader = accessors(field).reader();
        Object target = Hibernate.unproxy(owner);
        return reader == null ? ReflectionUtils.getField(field, target) : ReflectionUtils.invokeMethod(reader, target);
    }

    static void write(Object owner, Field field, Object value) {
        Method writer = accessors(field).writer();
        Object target = Hibernate.unproxy(owner);
        if (writer == null) {
            ReflectionUtils.setField(field, target, value);
        } else {
            ReflectionUtils.invokeMethod(writer, target, value);
        }
    }

    private static Accessors accessors(Field field) {
        ReflectionUtils.makeAccessible(field);
        return ACCESSORS.get(field.getDeclaringClass()).get(field.getName());
    }

    /** Returns the parts of an embeddable or of another value class. */
    static List<Field> of(Class<?> type) {
        return Stream.of(type.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers())
                        && !field.getName().startsWith("$"))
                .toList();
    }

    /** Returns what carries the mapping: the getter if there is one, else the field. */
    static AnnotatedElement annotated(Field field) {
        Method getter = ReflectionUtils.findMethod(field.getDeclaringClass(), "get" + capitalised(field));
        return getter == null ? field : getter;
    }

    private static String capitalised(Field field) {
        return StringUtils.capitalize(field.getName());
    }

    private static Method method(Field field, String name, Class<?>... parameters) {
        Method method = ReflectionUtils.findMethod(field.getDeclaringClass(), name, parameters);
        if (method != null) {
            method.setAccessible(true);
        }
        return method;
    }
}
