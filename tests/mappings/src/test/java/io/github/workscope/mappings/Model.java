package io.github.workscope.mappings;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What a user has in memory after some actions. It plans the next edit, so that a session need load nothing for that. */
final class Model {

    /** The edit does not fit the present state. */
    static final class Unfit extends RuntimeException {
        Unfit() {
            super(null, null, false, false);
        }
    }

    final Shape shape;
    /** New entities that only a cascade will persist. */
    final Set<String> unmanaged = new TreeSet<>();

    /** New entities that were never saved by name. A screen may drop one when nothing cascades to it any more. */
    final Set<String> implicit = new TreeSet<>();

    private final List<Action> history = new ArrayList<>();
    private Graph graph;
    private Action action;

    /** Makes the model of a session that begins after the given actions have been stored. */
    Model(Shape shape, List<Action> stored) {
        this.shape = shape;
        history.addAll(stored);
        replay();
    }

    static void require(boolean condition) {
        if (!condition) {
            throw new Unfit();
        }
    }

    /** Applies the edits that fit. */
    List<Action> apply(List<Edit> edits) {
        return edits.stream().map(this::apply).filter(Objects::nonNull).toList();
    }

    /** Returns null, and changes nothing, if the edit does not fit. */
    Action apply(Edit edit) {
        Set<String> before = Set.copyOf(unmanaged);
        Set<String> implicitBefore = Set.copyOf(implicit);
        action = new Action(edit);
        try {
            require(edit.label() == null || has(edit.label()));
            Property property = edit.attribute() == null ? null : shape.property(edit.label(), edit.attribute());
            if (property == null || property.association) {
                new LinkEdits(this, edit, property).plan();
            } else {
                new ValueEdits(this, edit, property).plan();
            }
            history.add(action);
            return action;
        } catch (Unfit unfit) {
            unmanaged.clear();
            unmanaged.addAll(before);
            implicit.clear();
            implicit.addAll(implicitBefore);
            if (!action.labels.isEmpty()) {
                replay();
            }
            return null;
        }
    }

    /** Builds the objects again, without the hidden rows. */
    private void replay() {
        graph = new Graph(shape);
        history.forEach(past -> past.run(graph));
        for (String label : List.copyOf(labels())) {
            if (shape.properties(label).stream()
                    .anyMatch(flag -> flag.has(Hints.Hidden.class) && (Boolean) flag.read(get(label)))) {
                for (String holder : labels()) {
                    shape.properties(holder).stream()
                            .filter(property -> property.plural)
                            .forEach(property -> property.edit(get(holder), members -> members.remove(get(label))));
                }
                graph.forget(label);
            }
        }
    }

    List<Action> history() {
        return List.copyOf(history);
    }

    Action action() {
        return action;
    }

    Set<String> labels() {
        return graph.labels();
    }

    List<String> labels(Class<?> type) {
        return labels().stream().filter(label -> type.isInstance(get(label))).toList();
    }

    boolean has(String label) {
        return label != null && labels().contains(label);
    }

    Object get(String label) {
        return graph.get(label);
    }

    List<String> targets(String label, Property association) {
        Stream<String> targets = association.members(get(label)).stream().map(target -> ((Labelled) target).label());
        return (association.ordered ? targets : targets.sorted()).toList();
    }

    Snapshot snapshot() {
        return graph.snapshot(labels());
    }

    /** Adds a step that writes an attribute to the present action, and takes it. */
    void write(String label, Property property, String text, Consumer<Graph> step) {
        action.cells.add(label + "." + property);
        action.labels.add(label);
        step(label + "." + property + text, step);
    }

    void step(String text, Consumer<Graph> step) {
        action.add(text, step);
        step.accept(graph);
    }
}
