package io.github.workscope.mappings;

import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.WorkscopeException;
import io.github.workscope.testdb.Engine;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.MapsId;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.NonUniqueObjectException;
import org.hibernate.Session;
import org.hibernate.TransientObjectException;
import org.hibernate.annotations.Any;
import org.hibernate.annotations.ManyToAny;
import org.springframework.core.NestedExceptionUtils;

/** The checks in which another writer commits while the screen is open. */
final class WriterChecks {

    private static final int ROUNDS = 5;

    private final Trial trial;
    private final Plan plan;
    private final Map<String, Resolution> resolved = new TreeMap<>();
    /** What the other writer has committed so far, and the tables after that. */
    private final List<Action> theirs = new ArrayList<>();

    private Tables tables;
    private int rounds;
    private boolean versionMisleads;
    private boolean loadedLate;

    WriterChecks(Trial trial) {
        this.trial = trial;
        this.plan = trial.plan;
    }

    void refreshDisjoint() {
        List<Action> both =
                Stream.concat(plan.theirs.stream(), plan.mine.stream()).toList();
        if (!Plan.areDisjoint(plan.mine, plan.theirs)) {
            throw new Finding(Finding.Severity.SKIPPED, "the edits overlap", List.of());
        }
        Snapshot merged = plan.after(both);
        editAlone();
        write(plan.theirs);
        perhapsLoadLate();
        Tables expected = trial.plain.predict(List.of(plan.mine), merged);
        if (trial.chooses("merge")) {
            trial.move(
                    "merge",
                    () -> Finding.silentUnlessEmpty(
                            "a merge of disjoint edits returns conflicts",
                            trial.screen.merge().stream().map(String::valueOf).toList()));
        } else {
            trial.move("refresh", trial.screen::refresh);
        }
        trial.perhapsExpectMemory("after a refresh", merged);
        trial.saveAndExpect(expected, plan.after(plan.theirs), merged, both);
        trial.finish();
    }

    void refreshOverlapping() {
        editAlone();
        write(plan.theirs);
        perhapsLoadLate();
        trial.move("refresh", trial.screen::refresh);
        settle(trial.screen::save, this::eitherResolution, () -> {});
    }

    /** A merge returns conflicts exactly when the save after it throws them. */
    void merge() {
        editAlone();
        write(plan.theirs);
        perhapsLoadLate();
        List<Conflict> returned = new ArrayList<>();
        trial.move("merge", () -> returned.addAll(trial.screen.merge()));
        if (trial.chooses("validate")) {
            trial.move("validate", () -> catchThrowable(trial.screen::validate));
        }
        Snapshot stored = settle(trial.screen::save, this::eitherResolution, () -> {});
        if (stored != null && returned.isEmpty() != (rounds == 0)) {
            throw new Finding(
                    Finding.Severity.LOUD,
                    "a merge and the save after it disagree",
                    List.of("The merge returned " + returned));
        }
    }

    void keepMine() {
        if (plan.theirs.size() > 1 && trial.chooses("they write twice")) {
            secondWriter();
        } else {
            resolve(Resolution.KEEP_MINE);
        }
    }

    void takeTheirs() {
        resolve(Resolution.TAKE_THEIRS);
    }

    private void resolve(Resolution resolution) {
        editAlone();
        write(plan.theirs);
        perhapsLoadLate();
        settle(trial.screen::save, label -> resolution, () -> {});
    }

    /** They write again while the user is looking at the conflict. */
    private void secondWriter() {
        editAlone();
        int half = (plan.theirs.size() + 1) / 2;
        write(plan.theirs.subList(0, half));
        perhapsLoadLate();
        Snapshot shown = plan.after(theirs);
        Snapshot stored = settle(
                trial.screen::save,
                label -> Resolution.KEEP_MINE,
                () -> write(plan.theirs.subList(half, plan.theirs.size())));
        if (stored != null && rounds == 1) {
            Finding.silentUnlessEmpty(
                    "an addition that the user never saw is lost",
                    outcome(stored).lostSince(shown));
        }
    }

    /** The work's edits are undone by a conflict, so there is nothing to resolve. */
    private void writerBeforeWork() {
        List<List<Action>> stages = List.of(plan.first, plan.second);
        trial.assuming(() -> trial.plain.predictWork(stages, plan.afterMine));
        write(plan.theirs);
        Graph fork = trial.graph.fork();
        try {
            trial.move("save(work)", () -> trial.screen.save(trial.work(stages, fork)));
        } catch (RuntimeException failure) {
            if (!(failure instanceof SaveConflictException) && !cannotBothStand(failure)) {
                throw failure;
            }
            expectHarmless(failure);
            trial.expectMemory("after a failed save", plan.base);
            return;
        }
        trial.graph = fork;
        judge();
    }

    /** They write just before one of the save's statements, after its work has read from the database. */
    void writerDuringSave() {
        if (plan.script.looks() && plan.script.choose("before the work", 3) > 0) {
            writerBeforeWork();
            return;
        }
        editAlone();
        tables = trial.tables();
        AtomicInteger statements = new AtomicInteger(plan.script.choose("statement", 5));
        // H2 checks a foreign key without a lock. So nothing can keep another writer from adding a row that refers to
        // one
        // which the save has locked, be it a link to a deleted row, an element or the row of a secondary table.
        boolean needsKeyLocks = trial.application.variant.engine() == Engine.H2
                && (Stream.concat(plan.mine.stream(), plan.theirs.stream())
                                .anyMatch(action -> !action.deleted.isEmpty())
                        || trial.shape.tables.size() > trial.shape.types.size());
        AtomicBoolean written = new AtomicBoolean();
        Wire.Tap tap = sql -> {
            if (statements.getAndDecrement() == 0 && !(written.get() && needsKeyLocks)) {
                trial.log.add("  before: " + sql);
                try {
                    trial.application.onOtherThread(() -> write(plan.theirs));
                } catch (Finding blocked) {
                    trial.log.add("  they fail, and store nothing: " + blocked.kind);
                }
            }
            written.compareAndSet(false, Wire.isWrite(sql) || sql.endsWith("for update"));
        };
        String read = "select count(*) from " + trial.shape.tables.iterator().next();
        Runnable work =
                () -> trial.application.store.session().unwrap(Session.class).doWork(connection -> {
                    try (var statement = connection.prepareStatement(read)) {
                        statement.executeQuery().close();
                    }
                });
        settle(
                () -> trial.application.wire.tapped(tap, () -> trial.screen.save(work)),
                this::eitherResolution,
                () -> statements.set(-1));
    }

    private Resolution eitherResolution(String label) {
        return trial.chooses(label) ? Resolution.KEEP_MINE : Resolution.TAKE_THEIRS;
    }

    private void editAlone() {
        trial.assumingPlainCanDoAllEdits();
        trial.edit(plan.mine);
    }

    /** A screen goes on loading after they have written, and so may hold two states of one link. */
    private void perhapsLoadLate() {
        loadedLate = plan.script.choose("load late", 3) == 0;
        if (loadedLate) {
            for (String label : plan.after(theirs).labels()) {
                if (plan.script.choose("load " + label, 3) > 0) {
                    trial.move("load(" + label + ")", () -> trial.screen.run(() -> trial.graph.load(label)));
                }
            }
        }
    }

    private void write(List<Action> actions) {
        actions.forEach(action -> trial.log.add("they: " + action));
        Tables before = tables == null ? trial.tables() : tables;
        Snapshot from = theirs.isEmpty() ? plan.base : plan.after(theirs);
        Snapshot to =
                plan.after(Stream.concat(theirs.stream(), actions.stream()).toList());
        trial.plain.commit(actions, to);
        theirs.addAll(actions);
        tables = trial.tables();
        // A row that they delete and add again under its parent's id starts again at the first version.
        versionMisleads |= trial.application.variant.versioned()
                && trial.shape.any(property -> property.has(MapsId.class))
                && !Action.union(theirs, action -> action.deleted).isEmpty()
                && !Action.union(theirs, action -> action.created).isEmpty();
        for (String label : from.labels()) {
            String version = before.versionOf(label);
            if (version != null && to.has(label)) {
                List<Property> changed = trial.shape.properties(label).stream()
                        .filter(property -> !Objects.equals(from.get(label, property), to.get(label, property)))
                        .toList();
                versionMisleads |= version.equals(tables.versionOf(label))
                        ? changed.stream().anyMatch(property -> property.plural && !property.isInverse())
                        : actions.stream().noneMatch(action -> action.labels.contains(label));
            }
        }
    }

    /** Hibernate does not raise the version for some edits of collections, and raises it for a value with no equals. */
    void run(Consumer<WriterChecks> check) {
        try {
            check.accept(this);
        } catch (RuntimeException failure) {
            throw versionMisleads
                    ? new Finding(Finding.Severity.SKIPPED, "the other writer's version misleads", List.of())
                    : failure;
        }
    }

    /** Saves and resolves until a save succeeds. Returns what is stored, or null if a constraint rightly refuses. */
    private Snapshot settle(Runnable save, Function<String, Resolution> choice, Runnable whileFirstShown) {
        while (true) {
            try {
                trial.move(rounds == 0 ? "save" : "save after resolving", save);
                break;
            } catch (SaveConflictException conflict) {
                expectHarmless(conflict);
                if (++rounds > ROUNDS || conflict.getConflicts().isEmpty()) {
                    throw new Finding(
                            Finding.Severity.LOUD,
                            "resolving does not end the conflict",
                            List.of(conflict.getConflicts().toString()));
                }
                if (rounds == 1) {
                    whileFirstShown.run();
                }
                conflict.getConflicts().forEach(each -> resolve(each, choice));
            } catch (RuntimeException failure) {
                if (isHeldByTheirLink(failure)) {
                    expectHarmless(failure);
                    throw Finding.thrown("save", failure, true);
                }
                if (!cannotBothStand(failure)) {
                    throw failure;
                }
                expectHarmless(failure);
                return null;
            }
        }
        return judge();
    }

    private void resolve(Conflict conflict, Function<String, Resolution> choice) {
        String label = trial.screen.call(((Labelled) conflict.entity())::label);
        if (trial.shape.any(property -> property.has(MapsId.class))
                && Action.union(theirs, action -> action.created).contains(label)
                && Plan.deletesWhatIsUsed(theirs, plan.mine)) {
            throw new Finding(Finding.Severity.SKIPPED, "they stored another row under the same id", List.of());
        }
        boolean gone = conflict.gone()
                || Action.union(theirs, action -> action.deleted).contains(label);
        Resolution resolution = gone && plan.afterMine.has(label) ? Resolution.TAKE_THEIRS : choice.apply(label);
        resolved.merge(label, resolution, (earlier, later) -> earlier == Resolution.TAKE_THEIRS ? earlier : later);
        try {
            trial.move(
                    resolution + "(" + label + ") for " + conflict,
                    () -> trial.screen.resolve(conflict.entity(), resolution));
        } catch (WorkscopeException refused) {
            // The screen deletes no child of a gone parent that it never loaded, or whose deletion it has dropped.
            String message = refused.getMessage();
            if (gone
                    ? !message.contains("whose row has been deleted")
                            || (plan.script.looks() && !resolved.containsValue(Resolution.TAKE_THEIRS))
                    : !message.contains("that a required association now refers to") || !oneDeletesWhatTheOtherUses()) {
                throw refused;
            }
            resolve(conflict, any -> Resolution.TAKE_THEIRS);
        }
    }

    private void expectHarmless(RuntimeException failure) {
        trial.expectUntouched("a failed save stores something", tables);
        if (theirs.isEmpty()) {
            throw new Finding(Finding.Severity.LOUD, "a conflict with nobody", Finding.trace(failure));
        }
    }

    /** They linked a row that I delete with another, and the screen first loaded that link afterwards. Keeping mine must undo it. */
    private boolean isHeldByTheirLink(RuntimeException failure) {
        Set<String> deleted = Action.union(plan.mine, action -> action.deleted);
        return failure instanceof WorkscopeException
                && failure.getMessage().contains("that another entity still holds in a cascading association")
                && (loadedLate || !plan.script.looks())
                && theirs.stream()
                        .anyMatch(action ->
                                List.of(Edit.Kind.LINK, Edit.Kind.LINK_NEW).contains(action.edit.kind())
                                        && !Collections.disjoint(action.labels, deleted))
                && deleted.stream().noneMatch(label -> resolved.get(label) == Resolution.KEEP_MINE);
    }

    /** Tells whether a constraint has refused two changes that exclude each other. */
    private boolean cannotBothStand(RuntimeException failure) {
        if (NestedExceptionUtils.getMostSpecificCause(failure) instanceof NonUniqueObjectException) {
            // Both added a child with its parent's id, and the user set a lazy link without reading it.
            return !plan.script.looks()
                    && trial.application.variant.enhanced()
                    && !Action.union(theirs, action -> action.created).isEmpty()
                    && trial.shape.any(property -> property.has(MapsId.class));
        }
        if (NestedExceptionUtils.getMostSpecificCause(failure) instanceof TransientObjectException) {
            // Their link to a row that I delete was loaded afterwards, so Hibernate refuses before the foreign key can.
            return loadedLate && Plan.deletesWhatIsUsed(plan.mine, theirs);
        }
        if (!(NestedExceptionUtils.getMostSpecificCause(failure) instanceof SQLException sql)
                || !String.valueOf(sql.getSQLState()).startsWith("23")) {
            return false;
        }
        boolean shareEntities = !Collections.disjoint(
                Action.union(plan.mine, action -> action.labels), Action.union(theirs, action -> action.labels));
        boolean unique = trial.shape.hasUniqueKey() || trial.shape.any(Property::isUnique);
        return oneDeletesWhatTheOtherUses() || (shareEntities && unique);
    }

    private boolean oneDeletesWhatTheOtherUses() {
        return Plan.deletesWhatIsUsed(plan.mine, theirs) || Plan.deletesWhatIsUsed(theirs, plan.mine);
    }

    private Snapshot judge() {
        boolean hasNoKeys = trial.shape.any(property -> property.has(Any.class) || property.has(ManyToAny.class))
                || trial.shape.types.stream()
                        .map(type -> type.getAnnotation(Inheritance.class))
                        .anyMatch(inheritance ->
                                inheritance != null && inheritance.strategy() == InheritanceType.TABLE_PER_CLASS);
        if (hasNoKeys && oneDeletesWhatTheOtherUses()) {
            throw new Finding(Finding.Severity.SKIPPED, "no foreign key guards a link to a deleted row", List.of());
        }
        Snapshot stored = trial.loadWhole();
        outcome(stored).judge();
        trial.finish(stored);
        return stored;
    }

    private Outcome outcome(Snapshot stored) {
        return new Outcome(plan, theirs, resolved, stored);
    }
}
