package io.github.workscope.mappings;

import io.github.workscope.Change;
import io.github.workscope.UnitOfWork;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hibernate.annotations.OnDelete;

/** Compares what a screen says it would write with the difference between two states. */
final class ChangeList {
    private ChangeList() {}

    static List<String> differences(Shape shape, UnitOfWork screen, Snapshot from, Snapshot to, List<Action> actions) {
        List<String> differences = new ArrayList<>();
        Map<String, Change.Kind> listed = new TreeMap<>();
        for (Change change : screen.changes()) {
            String label = ((Labelled) change.entity()).label();
            if (listed.put(label, change.kind()) != null) {
                differences.add(label + " is listed twice");
            }
        }
        if (screen.hasChanges() == listed.isEmpty()) {
            differences.add("hasChanges() is " + screen.hasChanges() + " and changes() is " + listed);
        }
        Set<String> touched = Action.union(actions, action -> action.labels);
        Set<String> labels = new TreeSet<>(listed.keySet());
        labels.addAll(from.labels());
        labels.addAll(to.labels());
        for (String label : labels) {
            Change.Kind expected = kindOf(shape, label, from, to);
            Change.Kind actual = listed.get(label);
            // An inverse collection, or one that was replaced by its copy, may count as a change of its owner.
            boolean rewritten =
                    expected == null && actual == Change.Kind.CHANGED && to.has(label) && touched.contains(label);
            boolean leftToDatabase = expected == Change.Kind.REMOVED
                    && actual == null
                    && shape.any(property -> property.has(OnDelete.class));
            if (expected != actual && !rewritten && !leftToDatabase) {
                differences.add(label + " is listed as " + actual + ", expected " + expected);
            }
        }
        return differences;
    }

    private static Change.Kind kindOf(Shape shape, String label, Snapshot from, Snapshot to) {
        if (from.has(label) != to.has(label)) {
            return to.has(label) ? Change.Kind.ADDED : Change.Kind.REMOVED;
        }
        boolean changed = shape.properties(label).stream()
                .anyMatch(property -> property.isEditable()
                        && !property.isInverse()
                        && !Objects.equals(from.get(label, property), to.get(label, property)));
        return changed ? Change.Kind.CHANGED : null;
    }
}
