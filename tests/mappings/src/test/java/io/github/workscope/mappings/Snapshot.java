package io.github.workscope.mappings;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** Entities as plain data: each label's attributes, as {@link Property#describe} gives them. */
record Snapshot(Map<String, Map<String, Object>> entities) {

    static Snapshot of(Shape shape, Collection<String> labels, Function<String, Object> objects) {
        Map<String, Map<String, Object>> entities = new TreeMap<>();
        for (String label : labels) {
            Object entity = objects.apply(label);
            if (entity != null) {
                Map<String, Object> attributes = new TreeMap<>();
                shape.properties(label).forEach(property -> attributes.put(property.name, property.describe(entity)));
                entities.put(label, attributes);
            }
        }
        return new Snapshot(entities);
    }

    Set<String> labels() {
        return entities.keySet();
    }

    boolean has(String label) {
        return entities.containsKey(label);
    }

    Object get(String label, Property property) {
        return has(label) ? entities.get(label).get(property.name) : null;
    }

    /** Returns the elements of a collection, or the single value unless that is null. */
    Collection<?> members(String label, Property property) {
        Object value = get(label, property);
        if (value == null || !property.plural) {
            return value == null ? List.of() : List.of(value);
        }
        return value instanceof Map<?, ?> map ? map.values() : (Collection<?>) value;
    }

    /** Lists how another snapshot differs from this one, in the attributes that pass the test. */
    List<String> differences(Shape shape, Snapshot actual, Predicate<Property> compared) {
        List<String> differences = new ArrayList<>();
        for (String label : labels()) {
            if (!actual.has(label)) {
                differences.add(label + " is missing");
                continue;
            }
            for (Property property : shape.properties(label)) {
                if (compared.test(property) && !Objects.equals(get(label, property), actual.get(label, property))) {
                    differences.add(label + "." + property + " is " + actual.get(label, property) + ", expected "
                            + get(label, property));
                }
            }
        }
        actual.labels().stream()
                .filter(label -> !has(label))
                .forEach(label -> differences.add(label + " should not exist"));
        return differences;
    }

    /** Lists null elements, references to missing entities, and associations whose two sides disagree. */
    List<String> holes(Shape shape) {
        List<String> holes = new ArrayList<>();
        for (String label : labels()) {
            for (Property property : shape.properties(label)) {
                for (Object member : members(label, property)) {
                    if (member == null || (member instanceof Values.Ref ref && !has(ref.label()))) {
                        holes.add(label + "." + property + " holds " + member + ", which is not stored: "
                                + get(label, property));
                    } else if (member instanceof Values.Ref ref
                            && property.opposite != null
                            && !members(ref.label(), property.opposite).contains(new Values.Ref(label))) {
                        holes.add(label + "." + property + " holds " + ref + ", whose " + property.opposite + " is "
                                + get(ref.label(), property.opposite));
                    }
                }
            }
        }
        return holes;
    }
}
