package io.github.workscope.mappings;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.persistence.metamodel.EntityType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.springframework.util.ReflectionUtils;

/** One mapping under test, as Hibernate's metamodel describes it. */
final class Shape {

    private static final Set<String> NOT_EDITED = Set.of("label", "version");

    final String name;
    final Class<?> root;
    /** The concrete entity classes, by name. */
    final List<Class<?>> types = new ArrayList<>();

    final Set<String> tables = new TreeSet<>();
    /** The tables whose IDENTITY column gives ids. */
    final Set<String> identityTables = new TreeSet<>();

    final Hints.Unfiltered unfiltered;

    private final Map<Class<?>, List<Property>> properties = new HashMap<>();
    private final Map<String, Class<?>> typesOfLabels = new HashMap<>();
    private final Map<Field, Property> byField = new LinkedHashMap<>();

    Shape(String name, Class<?> declaration, EntityManagerFactory factory) {
        this.name = name;
        this.unfiltered = declaration.getAnnotation(Hints.Unfiltered.class);
        var mappings = factory.unwrap(SessionFactoryImplementor.class).getMappingMetamodel();
        factory.getMetamodel().getEntities().stream()
                .map(EntityType::getJavaType)
                .filter(type -> type.getName().startsWith(declaration.getName() + "$"))
                .sorted(Comparator.comparing(Class::getName))
                .forEach(type -> add(type, mappings.getEntityDescriptor(type)));
        mappings.forEachCollectionDescriptor(collection -> {
            if (collection.getRole().startsWith(declaration.getName() + "$")) {
                tables.addAll(List.of(collection.getCollectionSpaces()));
            }
        });
        for (Property inverse : byField.values()) {
            if (inverse.isInverse()) {
                inverse.opposite = byField.get(ReflectionUtils.findField(inverse.type, inverse.mappedBy));
                inverse.opposite.opposite = inverse;
            }
        }
        this.root = type("Root");
    }

    private void add(Class<?> type, EntityPersister persister) {
        tables.addAll(List.of(persister.getPropertySpaces()));
        if (persister.isIdentifierAssignedByInsert()) {
            identityTables.add(persister.getRootTableName());
        }
        Set<String> names = new TreeSet<>(List.of(persister.getPropertyNames()));
        ReflectionUtils.doWithFields(
                type,
                field -> names.add(field.getName()),
                field -> field.isAnnotationPresent(Id.class) && Labelled.class.isAssignableFrom(field.getType()));
        List<Property> found = new ArrayList<>();
        for (String attribute : names) {
            Field field = ReflectionUtils.findField(type, attribute);
            if (field == null || NOT_EDITED.contains(attribute)) {
                continue;
            }
            if (field.getType().isAnnotationPresent(Embeddable.class)
                    && Fields.of(field.getType()).stream().anyMatch(Property::isPlural)) {
                Fields.of(field.getType())
                        .forEach(part -> found.add(byField.computeIfAbsent(part, key -> new Property(field, part))));
            } else {
                found.add(byField.computeIfAbsent(field, key -> new Property(null, field)));
            }
        }
        if (!Modifier.isAbstract(type.getModifiers())) {
            types.add(type);
            properties.put(type, found);
        }
    }

    Class<?> type(String simpleName) {
        return types.stream()
                .filter(type -> type.getSimpleName().equals(simpleName))
                .findFirst()
                .orElseThrow();
    }

    List<Class<?>> subtypes(Class<?> parent) {
        return types.stream().filter(parent::isAssignableFrom).toList();
    }

    /** A label is the name of its entity's class and a number. */
    Class<?> typeOf(String label) {
        return typesOfLabels.computeIfAbsent(label, this::parse);
    }

    private Class<?> parse(String label) {
        int end = label.length();
        while (Character.isDigit(label.charAt(end - 1))) {
            end--;
        }
        return type(label.substring(0, end));
    }

    List<Property> properties(Class<?> type) {
        return properties.get(type);
    }

    List<Property> properties(String label) {
        return properties.get(typeOf(label));
    }

    Property property(String label, String attribute) {
        return properties(label).stream()
                .filter(property -> property.name.equals(attribute))
                .findFirst()
                .orElseThrow();
    }

    boolean any(Predicate<Property> test) {
        return byField.values().stream().anyMatch(test);
    }

    /** Scripts never delete such an entity, because they would have to find the values that hold it. */
    boolean isReferencedByValues(Class<?> type) {
        return any(property ->
                property.referenced() != null && property.referenced().isAssignableFrom(type));
    }

    boolean hasUniqueKey() {
        return types.stream()
                .anyMatch(type -> type.isAnnotationPresent(Table.class)
                        && type.getAnnotation(Table.class).uniqueConstraints().length > 0);
    }
}
