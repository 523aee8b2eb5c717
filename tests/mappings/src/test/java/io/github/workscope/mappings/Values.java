package io.github.workscope.mappings;

import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;

/** Makes, mutates and describes the values of attributes, whatever their class. */
final class Values {

    /** An entity, in plain data. */
    record Ref(String label) {
        @Override
        public String toString() {
            return "@" + label;
        }
    }

    private Values() {}

    /** Makes the same value for the same number. A part that is an entity becomes {@code referenced}. */
    static Object make(Class<?> declared, int number, Object referenced) {
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(declared);
        if (type == String.class) {
            return "v" + number;
        }
        if (type == Integer.class) {
            return number;
        }
        if (type == Long.class) {
            return (long) number;
        }
        if (type == Boolean.class) {
            return number % 2 == 0;
        }
        if (type == BigDecimal.class) {
            return BigDecimal.valueOf(number * 10L, 1);
        }
        if (type == LocalDate.class) {
            return LocalDate.ofEpochDay(20_000 + number);
        }
        if (type == Date.class) {
            return new Date(1_700_000_000_000L + number * 1000L);
        }
        if (type == byte[].class) {
            return new byte[] {(byte) number, (byte) (number >> 8)};
        }
        if (type == String[].class) {
            return new String[] {"v" + number, "w"};
        }
        if (type == List.class) {
            return new ArrayList<>(List.of("v" + number, "w"));
        }
        if (type == Map.class) {
            return new HashMap<>(Map.of("k", "v" + number));
        }
        if (type.isEnum()) {
            return type.getEnumConstants()[number % type.getEnumConstants().length];
        }
        if (Labelled.class.isAssignableFrom(type)) {
            return referenced;
        }
        List<Field> parts = Fields.of(type);
        Object[] values = IntStream.range(0, parts.size())
                .mapToObj(i -> make(parts.get(i).getType(), number + i, referenced))
                .toArray();
        if (type.isRecord()) {
            return BeanUtils.instantiateClass(type.getDeclaredConstructors()[0], values);
        }
        Object value = BeanUtils.instantiateClass(type);
        for (int i = 0; i < values.length; i++) {
            Fields.write(value, parts.get(i), values[i]);
        }
        return value;
    }

    static boolean isMutable(Object value) {
        return value instanceof Date
                || value instanceof List
                || value instanceof Map
                || (value != null
                        && (value.getClass().isArray()
                                || (hasParts(value.getClass())
                                        && !value.getClass().isRecord())));
    }

    /** Changes a value in place. The first part never becomes null, since an all-null embeddable loads as null. */
    @SuppressWarnings("unchecked")
    static void mutate(Object value, int number, int pick, Object referenced) {
        if (value instanceof Date date) {
            date.setTime(((Date) make(Date.class, number, null)).getTime());
        } else if (value instanceof byte[] bytes) {
            bytes[0] = (byte) number;
        } else if (value instanceof String[] words) {
            words[0] = "v" + number;
        } else if (value instanceof List) {
            ((List<Object>) value).add("v" + number);
        } else if (value instanceof Map) {
            ((Map<Object, Object>) value).put("k" + pick % 2, "v" + number);
        } else {
            List<Field> parts = Fields.of(value.getClass());
            Field part = parts.get(pick % parts.size());
            int rest = pick / parts.size();
            if (rest % 2 == 1 && isMutable(Fields.read(value, part))) {
                mutate(Fields.read(value, part), number, rest / 2, referenced);
            } else {
                boolean toNull = rest % 6 == 0
                        && parts.indexOf(part) > 0
                        && !part.getType().isPrimitive();
                Fields.write(value, part, toNull ? null : make(part.getType(), number, referenced));
            }
        }
    }

    /** Returns a {@link Ref}, a string, a map of parts, or null. */
    static Object describe(Object value) {
        if (value == null) {
            return null;
        }
        if (value instanceof Labelled entity) {
            return new Ref(entity.label());
        }
        if (value instanceof Date date) {
            return "time" + date.getTime();
        }
        if (value instanceof BigDecimal decimal) {
            return decimal.stripTrailingZeros().toPlainString();
        }
        if (value instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        }
        if (value instanceof Object[] array) {
            return Arrays.toString(array);
        }
        if (value instanceof Map<?, ?> map) {
            return new TreeMap<>(map).toString();
        }
        if (!hasParts(value.getClass())) {
            return value.toString();
        }
        Map<String, Object> parts = new TreeMap<>();
        Fields.of(value.getClass()).forEach(part -> parts.put(part.getName(), describe(Fields.read(value, part))));
        return parts;
    }

    /** Returns the entity class that values of a class refer to, or null. */
    static Class<?> referencedBy(Class<?> type) {
        if (type == null || Labelled.class.isAssignableFrom(type)) {
            return type;
        }
        return !hasParts(type)
                ? null
                : Fields.of(type).stream()
                        .<Class<?>>map(part -> referencedBy(part.getType()))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    private static boolean hasParts(Class<?> type) {
        return type.getName().startsWith(VariantLoader.SHAPES)
                && !type.isEnum()
                && !Labelled.class.isAssignableFrom(type);
    }
}
