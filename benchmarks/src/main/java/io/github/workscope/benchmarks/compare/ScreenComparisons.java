package io.github.workscope.benchmarks.compare;

import io.github.workscope.Screen;
import io.github.workscope.Workscopes;
import io.github.workscope.benchmarks.measure.Comparison;
import io.github.workscope.benchmarks.measure.Contender;
import io.github.workscope.benchmarks.measure.Loop;
import io.github.workscope.benchmarks.measure.Sample;
import io.github.workscope.benchmarks.measure.Stopwatch;
import io.github.workscope.benchmarks.measure.Target;
import io.github.workscope.benchmarks.measure.Unit;
import io.github.workscope.benchmarks.model.Item;
import io.github.workscope.benchmarks.model.Items;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Transaction;
import org.springframework.context.ApplicationContext;

/** Screens against a transaction, and against Hibernate sessions kept open by hand. */
final class ScreenComparisons {

    private static final int SHOWN = 20;
    private static final int LOADED = 1_000;
    private static final int CHANGED = 10;
    private static final int PREVIEWS = 20;

    private ScreenComparisons() {}

    static Comparison enter(Stage stage) {
        ItemsView view = stage.keep(open(stage, SHOWN)).viewModel();
        Services.InTransaction transactional = stage.plain().getBean(Services.InTransaction.class);
        return new Comparison(
                "enter and leave a screen",
                Unit.NANOSECONDS,
                Target.atMost(0.5),
                6,
                3,
                List.of(
                        Loop.contender("Workscope screen", view::doNothing),
                        Loop.contender("Empty `@Transactional` method", transactional::doNothing)));
    }

    static Comparison saveFew(Stage stage) {
        Screen<ItemsView> screen = stage.keep(open(stage, LOADED));
        return new Comparison(
                "save 10 changes among 1,000 entities",
                Unit.NANOSECONDS,
                Target.atMost(1.2),
                12,
                8,
                List.of(
                        Loop.contender("Workscope screen", () -> {
                            screen.viewModel().raise(CHANGED);
                            screen.save();
                            return CHANGED;
                        }),
                        Loop.contender(
                                "Hibernate flush and commit, same batch sizes",
                                saveByHand(stage, stage.tuned(), CHANGED)),
                        Loop.contender(
                                "The same with Boot's defaults", saveByHand(stage, stage.plain(), 2 * CHANGED))));
    }

    static Comparison preview(Stage stage) {
        Screen<ItemsView> screen = stage.keep(open(stage, SHOWN));
        screen.viewModel().raise(CHANGED);
        EntityManager session = stage.workscope().getBean(EntityManager.class);
        return new Comparison(
                "a preview with 10 pending rows",
                Unit.NANOSECONDS,
                Target.atMost(1.3),
                12,
                8,
                List.of(
                        new Contender(
                                "Workscope screen",
                                () -> Stopwatch.time(
                                        PREVIEWS,
                                        () -> IntStream.range(0, PREVIEWS)
                                                .forEach(unused -> screen.preview(
                                                        () -> session.createQuery(Items.TOTAL, Long.class)
                                                                .getSingleResult())))),
                        new Contender("Hibernate flush, query and rollback", () -> previewByHand(stage))));
    }

    static Comparison idleHeap(Stage stage) {
        int copies = stage.isRehearsal() ? 100 : 2_000;
        return new Comparison(
                "heap of an idle screen with 20 entities",
                Unit.BYTES,
                Target.atMostBytesMore(2_000),
                1,
                5,
                List.of(
                        Footprint.contender("Workscope screen", copies, () -> open(stage, SHOWN)),
                        Footprint.contender(
                                "Open Hibernate session", copies, () -> OpenSession.of(stage.plain(), SHOWN))));
    }

    /** Opens a screen that has loaded some items. */
    static Screen<ItemsView> open(Stage stage, int items) {
        Screen<ItemsView> screen = stage.workscope().getBean(Workscopes.class).open(ItemsView.class);
        screen.viewModel().load(items);
        return screen;
    }

    /** A rollback leaves a plain session unusable, so each preview has its own, which is loaded before the clock starts. */
    private static Sample previewByHand(Stage stage) {
        List<OpenSession> sessions = Stream.generate(() -> OpenSession.of(stage.tuned(), SHOWN))
                .limit(PREVIEWS)
                .toList();
        sessions.forEach(open -> open.items().subList(0, CHANGED).forEach(Item::raise));
        Sample sample = Stopwatch.time(
                PREVIEWS,
                () -> sessions.forEach(open -> {
                    Transaction transaction = open.session().beginTransaction();
                    open.session().flush();
                    open.session().createSelectionQuery(Items.TOTAL, Long.class).getSingleResult();
                    transaction.rollback();
                }));
        sessions.forEach(OpenSession::close);
        return sample;
    }

    /** Each contender changes rows of its own, or the versions that the others hold would go stale. */
    private static LongSupplier saveByHand(Stage stage, ApplicationContext application, int firstRow) {
        OpenSession open = stage.keep(OpenSession.of(application, LOADED));
        List<Item> changed = open.items().subList(firstRow, firstRow + CHANGED);
        return () -> {
            changed.forEach(Item::raise);
            open.session().beginTransaction().commit();
            return CHANGED;
        };
    }
}
