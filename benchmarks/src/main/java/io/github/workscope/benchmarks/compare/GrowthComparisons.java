package io.github.workscope.benchmarks.compare;

import io.github.workscope.Screen;
import io.github.workscope.Workscopes;
import io.github.workscope.benchmarks.measure.Comparison;
import io.github.workscope.benchmarks.measure.Contender;
import io.github.workscope.benchmarks.measure.Sample;
import io.github.workscope.benchmarks.measure.Stopwatch;
import io.github.workscope.benchmarks.measure.Target;
import io.github.workscope.benchmarks.measure.Unit;
import io.github.workscope.benchmarks.model.Model;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.springframework.util.Assert;

/** A screen against itself with a tenth of the entities, which shows any step whose cost is not linear. */
final class GrowthComparisons {

    private static final int LIMIT = 12;

    private GrowthComparisons() {}

    static Comparison load(Stage stage) {
        return growth(stage, "load one by one through a repository", (screen, count) -> {
            return Stopwatch.time(() -> screen.viewModel().loadOneByOne(count));
        });
    }

    static Comparison add(Stage stage) {
        return growth(stage, "add one by one through a repository", (screen, count) -> {
            Sample sample = Stopwatch.time(() -> screen.viewModel().addOneByOne(count));
            Assert.state(screen.changes().size() == count, "Some new entities are not pending");
            return sample;
        });
    }

    static Comparison save(Stage stage) {
        return growth(stage, "save with every entity changed", (screen, count) -> {
            screen.viewModel().load(count);
            screen.viewModel().raise(count);
            return Stopwatch.time(screen::save);
        });
    }

    static Comparison restore(Stage stage) {
        return growth(stage, "flush every entity, fail, and restore", (screen, count) -> {
            screen.viewModel().load(count);
            screen.viewModel().raise(count);
            Sample sample = Stopwatch.time(() -> failAfterFlush(screen));
            Assert.state(screen.changes().size() == count, "The failed save lost some edits");
            return sample;
        });
    }

    static Comparison heap(Stage stage) {
        return new Comparison(
                "heap of a screen",
                Unit.BYTES,
                Target.atMost(LIMIT),
                0,
                3,
                sizes(
                        stage,
                        count -> Footprint.contender(name(count), 10, () -> ScreenComparisons.open(stage, count))));
    }

    private static Comparison growth(Stage stage, String work, Step step) {
        Workscopes workscopes = stage.workscope().getBean(Workscopes.class);
        return new Comparison(
                work,
                Unit.NANOSECONDS,
                Target.atMost(LIMIT).withAllocationAtMost(LIMIT),
                3,
                7,
                sizes(
                        stage,
                        count -> new Contender(name(count), () -> {
                            Screen<ItemsView> screen = workscopes.open(ItemsView.class);
                            try {
                                return step.measure(screen, count);
                            } finally {
                                screen.discard();
                            }
                        })));
    }

    private static List<Contender> sizes(Stage stage, IntFunction<Contender> contender) {
        int large = stage.isRehearsal() ? Model.ITEMS / 10 : Model.ITEMS;
        return List.of(contender.apply(large), contender.apply(large / 10));
    }

    private static String name(int count) {
        return String.format(Locale.ROOT, "%,d entities", count);
    }

    private static void failAfterFlush(Screen<ItemsView> screen) {
        try {
            screen.save(() -> {
                screen.viewModel().flush();
                throw new Rejected();
            });
        } catch (Rejected expected) {
            // The screen has put its entities back.
        }
    }

    private interface Step {
        Sample measure(Screen<ItemsView> screen, int count);
    }

    private static final class Rejected extends RuntimeException {}
}
