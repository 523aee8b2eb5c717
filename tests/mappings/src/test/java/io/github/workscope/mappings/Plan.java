package io.github.workscope.mappings;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A script's actions, and what the user and the other writer have in memory after them. */
final class Plan {

    final Shape shape;
    final Script script;
    final List<Action> stored;
    final List<Action> first;
    final List<Action> second;
    final List<Action> mine;
    final List<Action> theirs;
    final Snapshot base;
    final Snapshot afterFirst;
    final Snapshot afterMine;

    Plan(Shape shape, Script script) {
        this.shape = shape;
        this.script = script;
        stored = new Model(shape, List.of()).apply(script.stored());
        Model model = new Model(shape, stored);
        base = model.snapshot();
        first = model.apply(script.first());
        afterFirst = model.snapshot();
        second = model.apply(script.second());
        afterMine = model.snapshot();
        mine = Stream.concat(first.stream(), second.stream()).toList();
        theirs = script.theirs().isEmpty() ? List.of() : new Model(shape, stored).apply(script.theirs());
    }

    /** Returns the state that the stored data and then these actions give. */
    Snapshot after(List<Action> actions) {
        return new Model(shape, Stream.concat(stored.stream(), actions.stream()).toList()).snapshot();
    }

    /** Tells whether the two write different attributes, and neither deletes what the other uses. */
    static boolean areDisjoint(List<Action> mine, List<Action> theirs) {
        return Collections.disjoint(
                        Action.union(mine, action -> action.cells), Action.union(theirs, action -> action.cells))
                && !deletesWhatIsUsed(mine, theirs)
                && !deletesWhatIsUsed(theirs, mine);
    }

    static boolean deletesWhatIsUsed(List<Action> deleting, List<Action> using) {
        Set<String> deleted = Action.union(deleting, action -> action.deleted);
        return using.stream()
                .anyMatch(action -> !Collections.disjoint(deleted, action.labels)
                        || deleted.contains(String.valueOf(action.edit.label())));
    }
}
