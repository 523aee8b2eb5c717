package io.github.workscope.mappings;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** An edit, spelt out as the steps that a sound application would take. It can run on any {@link Graph}. */
final class Action {

    final Edit edit;
    /** The attributes that it writes, as {@code label.attribute}. */
    final Set<String> cells = new TreeSet<>();
    /** The entities that it writes, links, unlinks or deletes. */
    final Set<String> labels = new TreeSet<>();

    final Set<String> created = new TreeSet<>();
    /** The new entities that are in an orphan-removing association by the time the session hears of them. */
    final Set<String> adopted = new TreeSet<>();

    final Set<String> deleted = new TreeSet<>();

    private final List<String> texts = new ArrayList<>();
    private final List<Consumer<Graph>> steps = new ArrayList<>();

    Action(Edit edit) {
        this.edit = edit;
    }

    void add(String text, Consumer<Graph> step) {
        if (text != null) {
            texts.add(text);
        }
        steps.add(step);
    }

    void run(Graph graph) {
        steps.forEach(step -> step.accept(graph));
    }

    static Set<String> union(List<Action> actions, Function<Action, Set<String>> part) {
        return actions.stream()
                .flatMap(action -> part.apply(action).stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @Override
    public String toString() {
        return String.join("; ", texts);
    }
}
