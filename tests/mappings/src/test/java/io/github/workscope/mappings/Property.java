package io.github.workscope.mappings;

import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hibernate.annotations.ManyToAny;
import org.springframework.beans.BeanUtils;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.ObjectUtils;

/** An attribute of an entity: what its mapping allows, and access to its value. */
final class Property {

    final String name;
    final Class<?> owner;
    final Field field;
    final boolean plural;
    /** The class of the value, or of each element. */
    final Class<?> type;
    /** The class of a map's keys, or null. */
    final Class<?> keyType;

    final boolean association;
    final boolean ordered;
    /** Whether a target can have only one holder. */
    final boolean exclusive;
    /** Whether this to-one association always has a target. */
    final boolean required;
    /** Whether this to-one association never changes. */
    final boolean fixed;
    /** Whether the targets of this one-way collection cannot exist outside it. */
    final boolean confines;

    final boolean orphanRemoval;
    final String mappedBy;
    /** The other side of the association, or null. */
    Property opposite;

    private final Field embedding;
    private final AnnotatedElement annotated;
    private final Set<CascadeType> cascades = new HashSet<>();

    /** {@code embedding} is the embeddable that holds the field, if the entity itself does not. */
    Property(Field embedding, Field field) {
        this.embedding = embedding;
        this.field = field;
        annotated = Fields.annotated(field);
        name = (embedding == null ? "" : embedding.getName() + ".") + field.getName();
        owner = (embedding == null ? field : embedding).getDeclaringClass();
        plural = isPlural(field);
        Type[] arguments = field.getGenericType() instanceof ParameterizedType generic
                ? generic.getActualTypeArguments()
                : new Type[] {field.getType().getComponentType()};
        type = plural ? (Class<?>) arguments[arguments.length - 1] : field.getType();
        keyType = plural && arguments.length == 2 ? (Class<?>) arguments[0] : null;
        association = Labelled.class.isAssignableFrom(type);
        ordered = has(OrderColumn.class);
        exclusive = has(OneToOne.class) || has(OneToMany.class);

        Map<String, Object> mapping = Stream.of(OneToOne.class, OneToMany.class, ManyToOne.class, ManyToMany.class)
                .map(kind -> annotated.getAnnotation(kind))
                .filter(Objects::nonNull)
                .findFirst()
                .map(AnnotationUtils::getAnnotationAttributes)
                .orElse(Map.of());
        JoinColumn column = annotated.getAnnotation(JoinColumn.class);
        boolean inId = has(Id.class) || has(MapsId.class);
        cascades.addAll(List.of((CascadeType[]) mapping.getOrDefault("cascade", new CascadeType[0])));
        mappedBy = (String) mapping.getOrDefault("mappedBy", "");
        orphanRemoval = Boolean.TRUE.equals(mapping.get("orphanRemoval"));
        required = inId || Boolean.FALSE.equals(mapping.get("optional"));
        fixed = inId || (column != null && !column.updatable());
        confines = plural && column != null && !column.nullable();
    }

    static boolean isPlural(Field field) {
        return Stream.of(OneToMany.class, ManyToMany.class, ManyToAny.class, ElementCollection.class)
                .anyMatch(Fields.annotated(field)::isAnnotationPresent);
    }

    boolean has(Class<? extends Annotation> annotation) {
        return annotated.isAnnotationPresent(annotation);
    }

    boolean cascades(CascadeType operation) {
        return cascades.contains(CascadeType.ALL) || cascades.contains(operation);
    }

    boolean isInverse() {
        return !mappedBy.isEmpty();
    }

    boolean isEditable() {
        return !has(Hints.Derived.class) && !has(Hints.Hidden.class);
    }

    /** Tells whether a unique key guards this association. */
    boolean isUnique() {
        return has(OneToOne.class) || (has(OneToMany.class) && !isInverse() && !has(JoinColumn.class));
    }

    boolean isSet() {
        return Set.class.isAssignableFrom(field.getType());
    }

    /** Returns the entity class that this attribute's values or keys refer to, or null. */
    Class<?> referenced() {
        return association
                ? null
                : Optional.<Class<?>>ofNullable(Values.referencedBy(type)).orElse(Values.referencedBy(keyType));
    }

    Object read(Object entity) {
        Object holder = embedding == null ? entity : Fields.read(entity, embedding);
        return holder == null ? null : Fields.read(holder, field);
    }

    void write(Object entity, Object value) {
        if (embedding != null && Fields.read(entity, embedding) == null) {
            Fields.write(entity, embedding, BeanUtils.instantiateClass(embedding.getType()));
        }
        Fields.write(embedding == null ? entity : Fields.read(entity, embedding), field, value);
    }

    /** Returns a copy of the elements, or of the single value unless that is null. */
    List<Object> members(Object entity) {
        Object value = read(entity);
        if (value == null) {
            return new ArrayList<>();
        }
        if (!plural) {
            return new ArrayList<>(List.of(value));
        }
        if (value instanceof Map<?, ?> map) {
            return new ArrayList<>(map.values());
        }
        return new ArrayList<>(
                value instanceof Collection<?> elements ? elements : Arrays.asList(ObjectUtils.toObjectArray(value)));
    }

    @SuppressWarnings("unchecked")
    Map<Object, Object> map(Object entity) {
        return (Map<Object, Object>) read(entity);
    }

    /** Edits the collection, a map's values or an array. An array is replaced only if its length changes. */
    @SuppressWarnings("unchecked")
    void edit(Object entity, Consumer<Collection<Object>> edit) {
        Object value = read(entity);
        if (!field.getType().isArray()) {
            edit.accept(
                    keyType == null ? (Collection<Object>) value : map(entity).values());
            return;
        }
        List<Object> elements = members(entity);
        edit.accept(elements);
        Object array = Array.getLength(value) == elements.size() ? value : Array.newInstance(type, elements.size());
        for (int i = 0; i < elements.size(); i++) {
            Array.set(array, i, elements.get(i));
        }
        if (array != value) {
            write(entity, array);
        }
    }

    /** Gives the entity a new collection, with the contents of the present one if there is one. */
    void renew(Object entity) {
        Class<?> container = field.getType();
        List<Object> elements = members(entity);
        if (keyType != null) {
            Map<Object, Object> copy = container == SortedMap.class ? new TreeMap<>() : new LinkedHashMap<>();
            copy.putAll(read(entity) == null ? Map.of() : map(entity));
            write(entity, copy);
        } else if (container.isArray()) {
            write(entity, Array.newInstance(type, 0));
            edit(entity, copy -> copy.addAll(elements));
        } else {
            write(
                    entity,
                    container == SortedSet.class
                            ? new TreeSet<>(elements)
                            : isSet() ? new LinkedHashSet<>(elements) : elements);
        }
    }

    /** Returns the value as plain data. A collection is a list, sorted unless its order is stored, or a map. */
    Object describe(Object entity) {
        if (!plural) {
            return Values.describe(read(entity));
        }
        if (keyType != null) {
            Map<Object, Object> entries = new TreeMap<>(Comparator.comparing(String::valueOf));
            if (read(entity) != null) {
                map(entity).forEach((key, value) -> entries.put(Values.describe(key), Values.describe(value)));
            }
            return entries;
        }
        Stream<Object> elements = members(entity).stream().map(Values::describe);
        return (ordered ? elements : elements.sorted(Comparator.comparing(String::valueOf))).toList();
    }

    @Override
    public String toString() {
        return name;
    }
}
