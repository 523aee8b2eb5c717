package io.github.workscope.benchmarks.compare;

import io.github.workscope.Savepoint;
import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.Workscopes;
import io.github.workscope.benchmarks.measure.Comparison;
import io.github.workscope.benchmarks.measure.Contender;
import io.github.workscope.benchmarks.measure.Loop;
import io.github.workscope.benchmarks.measure.Sample;
import io.github.workscope.benchmarks.measure.Stopwatch;
import io.github.workscope.benchmarks.measure.Target;
import io.github.workscope.benchmarks.measure.Unit;
import io.github.workscope.benchmarks.model.Attachment;
import io.github.workscope.benchmarks.model.Item;
import io.github.workscope.benchmarks.model.Model;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.util.Assert;

/** What a screen pays for the entities and values that it merely holds. */
final class LargeScreenComparisons {

    private static final int SAVEPOINTS = 20;
    private static final int BATCH = 50;

    private LargeScreenComparisons() {}

    /** Hibernate stops at the first edit that it meets, in no defined order. So both sides get one in every 1,000 entities. */
    static Comparison hasChanges(Stage stage, boolean edited) {
        Screen<ItemsView> screen = stage.keep(ScreenComparisons.open(stage, held(stage)));
        OpenSession open = stage.keep(OpenSession.of(stage.tuned(), held(stage)));
        for (int place = 500; edited && place < held(stage); place += 1_000) {
            screen.viewModel().item(place).raise();
            open.items().get(place).raise();
        }
        return new Comparison(
                "`hasChanges()` on 10,000 entities, " + (edited ? "10 edited" : "none edited"),
                Unit.NANOSECONDS,
                Target.atMost(1.5),
                4,
                3,
                List.of(
                        Loop.contender("Workscope screen", () -> expect(edited, screen.hasChanges())),
                        Loop.contender(
                                "`Session.isDirty()`",
                                () -> expect(edited, open.session().isDirty()))));
    }

    static Comparison service(Stage stage) {
        Screen<ItemsView> screen = stage.keep(ScreenComparisons.open(stage, held(stage)));
        Services.InTransaction service = stage.workscope().getBean(Services.InTransaction.class);
        OpenSession open = stage.keep(OpenSession.of(stage.tuned(), held(stage)));
        return new Comparison(
                "a read-write service edits one of 10,000 entities",
                Unit.NANOSECONDS,
                Target.atMost(1.3).withAllocationAtMost(1),
                5,
                3,
                List.of(
                        Loop.contender("Workscope screen", () -> screen.call(() -> service.raise(1))),
                        Loop.contender(
                                "`Session.isDirty()`, none edited",
                                () -> expect(false, open.session().isDirty()))));
    }

    static Comparison savepoints(Stage stage) {
        return new Comparison(
                "heap of a screen with a pending value of 5 MB",
                Unit.BYTES,
                Target.atMostBytesMore(7_000_000),
                0,
                1,
                List.of(
                        Footprint.contender("With 20 savepoints", 2, () -> withLargeValue(stage, SAVEPOINTS)),
                        Footprint.contender("With none", 2, () -> withLargeValue(stage, 0))));
    }

    static Comparison insertLoop(Stage stage) {
        int rows = stage.isRehearsal() ? 200 : 8_000;
        Services call = stage.workscope().getBean(Services.AsCall.class);
        EntityManager session = stage.workscope().getBean(EntityManager.class);
        Runnable loop = () -> {
            for (int row = 1; row <= rows; row++) {
                session.persist(new Item());
                if (row % BATCH == 0) {
                    session.flush();
                    session.clear();
                }
            }
        };
        Function<Runnable, Sample> measure = work -> {
            Sample sample = Stopwatch.time(work);
            Assert.state(
                    stage.database().observer().update("delete from item where id > ?", Model.ITEMS) >= rows,
                    "Some rows were not inserted");
            return sample;
        };
        return new Comparison(
                "insert 8,000 rows, flushing and clearing every 50",
                Unit.NANOSECONDS,
                Target.atMost(3),
                6,
                8,
                List.of(
                        new Contender("`save(work)`", () -> {
                            try (UnitOfWork screen =
                                    stage.workscope().getBean(Workscopes.class).open()) {
                                return measure.apply(() -> screen.save(loop));
                            }
                        }),
                        new Contender("Workscope call", () -> measure.apply(() -> call.run(loop)))));
    }

    private static AutoCloseable withLargeValue(Stage stage, int savepoints) {
        UnitOfWork screen = stage.workscope().getBean(Workscopes.class).open();
        screen.run(() -> stage.workscope()
                .getBean(EntityManager.class)
                .find(Attachment.class, 1L)
                .setContent(new byte[5_000_000]));
        List<Savepoint> kept =
                Stream.generate(screen::savepoint).limit(savepoints).toList();
        return () -> {
            kept.stream().findFirst().ifPresent(Savepoint::rollback);
            screen.discard();
        };
    }

    private static int held(Stage stage) {
        return stage.isRehearsal() ? Model.ITEMS / 10 : Model.ITEMS;
    }

    private static long expect(boolean expected, boolean actual) {
        Assert.state(expected == actual, "A contender gave the wrong answer");
        return 1;
    }
}
