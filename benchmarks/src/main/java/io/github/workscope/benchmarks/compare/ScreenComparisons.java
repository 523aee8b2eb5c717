package io.github.workscope.benchmarks.compare;

import io.github.workscope.Screen;
import io.github.workscope.Workscopes;
import io.github.workscope.benchmarks.measure.Comparison;
import io.github.workscope.benchmarks.measure.Loop;
import io.github.workscope.benchmarks.measure.Target;
import io.github.workscope.benchmarks.measure.Unit;
import io.github.workscope.benchmarks.model.Item;
import io.github.workscope.benchmarks.model.Items;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.function.LongSupplier;
import org.hibernate.ConnectionAcquisitionMode;
import org.hibernate.ConnectionReleaseMode;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.springframework.context.ApplicationContext;

/** Screens against a transaction, and against Hibernate sessions kept open by hand. */
final class ScreenComparisons {

    private static final int SHOWN = 20;
    private static final int LOADED = 1_000;
    private static final int CHANGED = 10;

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
                Target.atMost(1.25),
                12,
                8,
                List.of(
                        Loop.contender("Workscope screen", () -> {
                            screen.viewModel().raise(CHANGED);
                            screen.save();
                            return CHANGED;
                        }),
                        Loop.contender("Hibernate flush and commit", saveByHand(stage, stage.plain(), CHANGED)),
                        Loop.contender("The same, same batch sizes", saveByHand(stage, stage.tuned(), 2 * CHANGED))));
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

    /** A session that, like a screen, holds no connection while it is idle. */
    private record OpenSession(Session session, List<Item> items) implements AutoCloseable {

        static OpenSession of(ApplicationContext application, int items) {
            Session session = application
                    .getBean(EntityManagerFactory.class)
                    .unwrap(SessionFactory.class)
                    .withOptions()
                    .connectionHandling(ConnectionAcquisitionMode.AS_NEEDED, ConnectionReleaseMode.AFTER_TRANSACTION)
                    .openSession();
            return new OpenSession(
                    session,
                    session.createSelectionQuery(Items.FIRST, Item.class)
                            .setParameter(1, (long) items)
                            .getResultList());
        }

        @Override
        public void close() {
            session.close();
        }
    }
}
