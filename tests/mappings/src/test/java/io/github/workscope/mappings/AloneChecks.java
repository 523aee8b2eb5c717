package io.github.workscope.mappings;

import io.github.workscope.Savepoint;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.springframework.core.NestedExceptionUtils;

/** The checks in which nobody else writes.  */
final class AloneChecks {

    private static final String INJECTED = "Injected failure";

    private AloneChecks() {}

    static void save(Trial trial) {
        if (trial.chooses("in the work")) {
            saveWork(trial);
            return;
        }
        Plan plan = trial.plan;
        Tables expected = trial.plain.predict(List.of(plan.mine), plan.afterMine);
        trial.edit(plan.mine);
        trial.saveAndExpect(expected, plan.base, plan.afterMine, plan.mine);
        trial.finish();
    }

    static void repeatedSaves(Trial trial) {
        Plan plan = trial.plan;
        Tables first = trial.plain.predict(List.of(plan.first), plan.afterFirst);
        Tables second = trial.plain.predict(List.of(plan.first, plan.second), plan.afterMine);
        trial.edit(plan.first);
        trial.saveAndExpect(first, plan.base, plan.afterFirst, plan.first);
        trial.expectNoChanges("after a save");
        trial.edit(plan.second);
        trial.saveAndExpect(second, plan.afterFirst, plan.afterMine, plan.second);
        trial.finish();
    }

    private static void saveWork(Trial trial) {
        Plan plan = trial.plan;
        List<List<Action>> stages = trial.chooses("flush") ? List.of(plan.first, plan.second) : List.of(plan.mine);
        Tables expected = trial.plain.predictWork(stages, plan.afterMine);
        trial.move("save(work)", () -> trial.screen.save(trial.work(stages, trial.graph)));
        trial.expectTables(expected);
        trial.finish();
    }

    static void failedFlushAndCommit(Trial trial) {
        Plan plan = trial.plan;
        Tables expected = trial.plain.predict(List.of(plan.mine), plan.afterMine);
        trial.edit(plan.mine);
        AtomicInteger writes = new AtomicInteger(plan.script.choose("statement", 3));
        Predicate<String> atFlush =
                sql -> sql.equals(Wire.COMMIT) || (Wire.isWrite(sql) && writes.getAndDecrement() == 0);
        if (isRefused(trial, atFlush) && isRefused(trial, Wire.COMMIT::equals)) {
            trial.saveAndExpect(expected, plan.base, plan.afterMine, plan.mine);
        } else {
            trial.expectTables(expected);
        }
        trial.finish();
    }

    private static boolean isRefused(Trial trial, Predicate<String> fails) {
        AtomicBoolean fired = new AtomicBoolean();
        Wire.Tap tap = sql -> {
            if (!fired.get() && fails.test(sql)) {
                fired.set(true);
                trial.log.add("  the database refuses: " + sql);
                throw new SQLException(INJECTED, "23514");
            }
        };
        failingSave(trial, fired, () -> trial.application.wire.tapped(tap, trial.screen::save));
        trial.perhapsExpectMemory("after a failed save", trial.plan.afterMine);
        return fired.get();
    }

    static void failedWork(Trial trial) {
        Plan plan = trial.plan;
        boolean flushesFirst = trial.chooses("flush first");
        boolean flushesLast = trial.plan.script.choose("flush last", 4) > 0;
        boolean retries = trial.chooses("retry");
        Tables withWork = trial.plain.predictWork(
                flushesFirst ? List.of(plan.first, plan.second) : List.of(plan.mine), plan.afterMine);
        Tables withoutWork = retries ? null : trial.plain.predict(List.of(plan.first), plan.afterFirst);
        List<List<Action>> stages = flushesFirst ? List.of(List.of(), plan.second) : List.of(plan.second);
        trial.edit(plan.first);
        AtomicBoolean fired = new AtomicBoolean();
        failingSave(
                trial,
                fired,
                () -> trial.screen.save(() -> {
                    trial.work(stages, trial.graph.fork()).run();
                    trial.work(flushesLast ? List.of(List.of(), List.of()) : List.of(), null)
                            .run();
                    trial.log.add("  in the work: throw");
                    fired.set(true);
                    throw new IllegalStateException(INJECTED);
                }));
        trial.perhapsExpectMemory("after a failed save", plan.afterFirst);
        if (retries) {
            trial.move("save(work) again", () -> trial.screen.save(trial.work(stages, trial.graph)));
            trial.expectTables(withWork);
        } else {
            trial.saveAndExpect(withoutWork, plan.base, plan.afterFirst, plan.first);
        }
        trial.finish();
    }

    /** A save that has nothing to write may never meet the fault. */
    private static void failingSave(Trial trial, AtomicBoolean fired, Runnable save) {
        Tables before = trial.tables();
        try {
            trial.move("save", save);
        } catch (RuntimeException failure) {
            if (!fired.get()
                    || !INJECTED.equals(
                            NestedExceptionUtils.getMostSpecificCause(failure).getMessage())) {
                throw failure;
            }
            trial.expectUntouched("a failed save stores something", before);
            return;
        }
        Finding.silentUnlessEmpty(
                "a failed save returns normally", fired.get() ? List.of("The failure was swallowed.") : List.of());
    }

    static void savepoint(Trial trial) {
        Plan plan = trial.plan;
        boolean redoes = trial.chooses("redo");
        trial.assumingPlainCanDoAllEdits();
        Tables expected = redoes
                ? trial.plain.predict(List.of(plan.mine), plan.afterMine)
                : trial.plain.predict(List.of(plan.first), plan.afterFirst);
        trial.edit(plan.first);
        List<Savepoint> made = new ArrayList<>();
        trial.withoutTravelling(() -> {
            trial.move("savepoint", () -> made.add(trial.screen.savepoint()));
            for (int round = trial.chooses("twice") ? 2 : 1; round > 0; round--) {
                trial.edit(plan.second, trial.graph.fork());
                trial.move("rollback", made.get(0)::rollback);
                trial.perhapsExpectMemory("after a rollback", plan.afterFirst);
            }
        });
        trial.edit(redoes ? plan.second : List.of());
        trial.saveAndExpect(
                expected, plan.base, redoes ? plan.afterMine : plan.afterFirst, redoes ? plan.mine : plan.first);
        trial.finish();
    }

    /** A preview's tables, and a query's answer, are those of the plain transaction. */
    static void preview(Trial trial) {
        Plan plan = trial.plan;
        Tables first = trial.plain.predict(List.of(plan.first), plan.afterFirst);
        Tables expected = trial.plain.predict(List.of(plan.mine), plan.afterMine);
        Tables before = trial.tables();
        Supplier<Session> session = () -> trial.application.store.session().unwrap(Session.class);
        trial.edit(plan.first);
        trial.move(
                "preview",
                () -> Finding.silentUnlessEmpty(
                        "a preview's tables differ from plain Hibernate's",
                        first.differences(trial.screen
                                .preview(() -> session.get()
                                        .doReturningWork(connection -> Tables.read(connection, trial.shape)))
                                .normalised())));
        trial.edit(plan.second);
        Class<?> type = trial.shape.types.get(plan.script.choose("type", trial.shape.types.size()));
        trial.move(
                "query(" + type.getSimpleName() + ")",
                () -> trial.screen.run(() -> {
                    List<?> found = session.get()
                            .createQuery("from " + type.getName(), type)
                            .getResultList();
                    List<String> labels = found.stream()
                            .map(entity -> ((Labelled) entity).label())
                            .sorted()
                            .toList();
                    List<String> wanted = plan.afterMine.labels().stream()
                            .filter(label -> type.isAssignableFrom(trial.shape.typeOf(label)))
                            .sorted()
                            .toList();
                    Finding.silentUnlessEmpty(
                            "a query's answer differs from plain Hibernate's",
                            labels.equals(wanted) ? List.of() : List.of(labels + ", expected " + wanted));
                    Finding.silentUnlessEmpty(
                            "a query gives other objects than the screen's",
                            found.stream()
                                    .filter(entity -> Hibernate.unproxy(entity)
                                            != Hibernate.unproxy(trial.graph.get(((Labelled) entity).label())))
                                    .map(entity -> ((Labelled) entity).label())
                                    .toList());
                }));
        trial.expectUntouched("a preview stores something", before);
        trial.perhapsExpectMemory("after a preview", plan.afterMine);
        trial.saveAndExpect(expected, plan.base, plan.afterMine, plan.mine);
        trial.finish();
    }

    static void revert(Trial trial) {
        Plan plan = trial.plan;
        trial.assumingPlainCanDoAllEdits();
        Tables expected = trial.plain.predict(List.of(plan.first), plan.afterFirst);
        Tables before = trial.tables();
        trial.edit(plan.mine, trial.graph.fork());
        trial.move("revert", trial.screen::revert);
        trial.expectNoChanges("after a revert");
        trial.perhapsExpectMemory("after a revert", plan.base);
        if (trial.chooses("save at once")) {
            trial.save();
            trial.expectUntouched("a save after a revert writes", before);
        }
        trial.edit(plan.first);
        trial.saveAndExpect(expected, plan.base, plan.afterFirst, plan.first);
        trial.finish();
    }
}
