package io.github.workscope.benchmarks.compare;

import io.github.workscope.benchmarks.measure.Comparison;
import io.github.workscope.benchmarks.measure.Contender;
import io.github.workscope.benchmarks.measure.Loop;
import io.github.workscope.benchmarks.measure.Sample;
import io.github.workscope.benchmarks.measure.Target;
import io.github.workscope.benchmarks.measure.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a scope costs by itself, with no database. */
final class ScopeComparisons {

    private ScopeComparisons() {}

    static Comparison lifecycle(Stage stage) {
        Containers all = stage.keep(new Containers());
        return new Comparison(
                "begin a scope, resolve 3 beans, destroy them",
                Unit.NANOSECONDS,
                Target.atMost(0.8),
                10,
                5,
                Stream.of(all.workscope(), all.springProxies(), all.springLookups(), all.guice(), all.weld())
                        .map(container -> Loop.contender(container.name(), container::lifecycle))
                        .toList());
    }

    static Comparison proxyCall(Stage stage) {
        Containers all = stage.keep(new Containers());
        return new Comparison(
                "call a scoped bean inside its scope",
                Unit.NANOSECONDS,
                Target.atMost(0.6),
                5,
                3,
                Stream.of(all.workscope(), all.springProxies(), all.weld())
                        .map(ScopeComparisons::callsInsideOneScope)
                        .toList());
    }

    private static Contender callsInsideOneScope(Container container) {
        Loop calls = new Loop(container.parts().get(0).get()::next);
        return new Contender(container.name(), () -> {
            List<Sample> sample = new ArrayList<>();
            container.inScope().accept(() -> sample.add(calls.call()));
            return sample.get(0);
        });
    }
}
