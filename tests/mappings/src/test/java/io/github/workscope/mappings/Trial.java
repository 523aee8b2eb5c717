package io.github.workscope.mappings;

import io.github.workscope.Change;
import io.github.workscope.UnitOfWork;
import io.github.workscope.Workscopes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** One script on one screen: the moves and the assertions from which checks are made. It logs what it does. */
final class Trial {

    final Application application;
    final Shape shape;
    final Plan plan;
    final Plain plain;
    final List<String> log = new ArrayList<>();

    UnitOfWork screen;
    Graph graph;

    private final Workscopes workscopes;
    private final List<Runnable> premises = new ArrayList<>();
    private boolean inLongCall;
    private String phase = "the test itself";

    Trial(Application application, Workscopes workscopes, Shape shape, Script script) {
        this.application = application;
        this.workscopes = workscopes;
        this.shape = shape;
        this.plan = new Plan(shape, script);
        this.plain = new Plain(application, plan);
    }

    /** Returns null if the check passes. */
    Finding run(Check check) {
        Finding finding = attempt(check);
        if (finding != null && finding.severity.fails()) {
            try {
                if (finding.severity == Finding.Severity.SILENT) {
                    premises.add(plain::repeatWithEverythingLoaded);
                }
                for (Runnable premise : premises) {
                    plain.reset();
                    premise.run();
                }
            } catch (Finding skipped) {
                return skipped;
            }
        }
        return finding;
    }

    /** A failure counts only if plain Hibernate can do this. It is tried only then, to save time. */
    void assuming(Runnable premise) {
        premises.add(premise);
    }

    void assumingPlainCanDoAllEdits() {
        assuming(() -> plain.predict(List.of(plan.mine), plan.afterMine));
    }

    private Finding attempt(Check check) {
        try {
            plain.reset();
            open();
            if (plan.script.looks()) {
                expectMemory("after loading", plan.base);
                expectNoChanges("after loading");
            }
            check.body.accept(this);
            return null;
        } catch (RuntimeException | AssertionError | StackOverflowError failure) {
            if (isDownToLuck(failure)) {
                return new Finding(
                        Finding.Severity.SKIPPED, "a unique link moves, in an order that is down to luck", List.of());
            }
            return Finding.thrown(phase, failure, Refusals.isDocumented(failure, plan));
        } finally {
            if (screen != null) {
                screen.discard();
            }
        }
    }

    private void open() {
        if (application.variant.durable()) {
            Travelling travelling = new Travelling(application.store);
            screen = travelling.screen();
            graph = screen.call(plain::graph).keptIn(travelling::held);
        } else {
            screen = workscopes.open();
            graph = screen.call(plain::graph);
        }
    }

    /** Keeps a durable screen on one node for some moves, as its savepoints need. */
    void withoutTravelling(Runnable moves) {
        if (application.variant.durable()) {
            quietly("a long call", () -> {
                inLongCall = true;
                try {
                    screen.run(moves);
                } finally {
                    inLongCall = false;
                }
            });
        } else {
            moves.run();
        }
    }

    /** Hibernate writes rows in the order of their loading, so plain code can move a unique link only by luck. */
    private boolean isDownToLuck(Throwable failure) {
        return Finding.isDuplicateKey(failure)
                && plan.mine.stream()
                        .map(action -> action.edit)
                        .anyMatch(edit -> edit.kind() == Edit.Kind.LINK
                                && shape.property(edit.label(), edit.attribute())
                                        .isUnique());
    }

    boolean chooses(String question) {
        return plan.script.choose(question, 2) == 0;
    }

    /** Makes a move on the screen, which must hold no connection afterwards. */
    void move(String name, Runnable move) {
        log.add(name);
        quietly(name.replaceAll("\\(.*", ""), move);
    }

    private void quietly(String name, Runnable move) {
        int borrowed = application.wire.borrowed();
        phase = name;
        try {
            move.run();
        } finally {
            if (application.wire.borrowed() > borrowed && !inLongCall) {
                throw new Finding(Finding.Severity.SILENT, "a connection stays borrowed after " + name, List.of());
            }
        }
    }

    void edit(List<Action> actions) {
        edit(actions, graph);
    }

    void edit(List<Action> actions, Graph target) {
        for (Action action : actions) {
            log.add("me:   " + action);
            quietly("an edit", () -> screen.run(() -> action.run(target)));
            if (plan.script.choose("validates", 3) == 0 && action.edit.choose("validate", 2) == 0) {
                move("validate", this::validateHalfDone);
            }
        }
    }

    /** Half of a script need not be a draft that can be stored. Whether or not it is, nothing that follows may change. */
    private void validateHalfDone() {
        try {
            screen.validate();
        } catch (RuntimeException failure) {
            log.add("  it throws " + Finding.summary(failure));
        }
    }

    /** Returns the work of a save: each stage's edits, and a flush between stages. */
    Runnable work(List<List<Action>> stages, Graph target) {
        return () -> {
            for (int i = 0; i < stages.size(); i++) {
                if (i > 0) {
                    log.add("  in the work: flush");
                    application.store.session().flush();
                }
                for (Action action : stages.get(i)) {
                    log.add("  in the work: " + action);
                    action.run(target);
                }
            }
        };
    }

    Tables tables() {
        return application.tables(shape);
    }

    void save() {
        move("save", screen::save);
    }

    /** Saves the actions that led from one state to another, and expects plain Hibernate's tables. */
    void saveAndExpect(Tables expected, Snapshot from, Snapshot to, List<Action> actions) {
        // Asking may load things, so some scripts save without it.
        if (chooses("ask")) {
            move(
                    "changes",
                    () -> Finding.silentUnlessEmpty(
                            "changes() differs from what a save writes",
                            screen.call(() -> ChangeList.differences(shape, screen, from, to, actions))));
        }
        save();
        expectTables(expected);
    }

    void expectTables(Tables expected) {
        Finding.silentUnlessEmpty(
                "the tables differ from plain Hibernate's", expected.differences(tables().normalised()));
    }

    void expectUntouched(String kind, Tables before) {
        Finding.silentUnlessEmpty(kind, before.differences(tables()));
    }

    void expectMemory(String when, Snapshot expected) {
        expectMemory(when, expected, Property::isEditable);
    }

    private void expectMemory(String when, Snapshot expected, Predicate<Property> compared) {
        move(
                "look at everything",
                () -> Finding.silentUnlessEmpty(
                        "the screen's objects are wrong " + when,
                        expected.differences(shape, screen.call(() -> graph.snapshot(expected.labels())), compared)));
    }

    /** Looking loads everything, so some scripts go on without it. */
    void perhapsExpectMemory(String when, Snapshot expected) {
        if (plan.script.looks() || chooses("look")) {
            expectMemory(when, expected);
        }
    }

    void expectNoChanges(String when) {
        quietly("changes", () -> {
            List<Change> changes = screen.changes();
            if (screen.hasChanges() || !changes.isEmpty()) {
                throw new Finding(Finding.Severity.SILENT, "changes are reported " + when, List.of(changes.toString()));
            }
        });
    }

    /** Returns what a new session loads, which must be whole. */
    Snapshot loadWhole() {
        phase = "loading the stored data in a new session";
        Snapshot stored = plain.load();
        Finding.silentUnlessEmpty("the stored data does not load whole", stored.holes(shape));
        return stored;
    }

    /** Checks what must hold after any successful save. */
    void finish(Snapshot stored) {
        expectNoChanges("after a save");
        move("refresh", screen::refresh);
        expectMemory("after a save and a refresh", stored, property -> true);
        expectNoChanges("after a save and a refresh");
        if (chooses("save again")) {
            Tables saved = tables();
            move("save with no changes", screen::save);
            expectUntouched("a save with no changes writes", saved);
        }
    }

    void finish() {
        finish(loadWhole());
    }
}
