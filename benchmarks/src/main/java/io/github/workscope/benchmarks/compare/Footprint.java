package io.github.workscope.benchmarks.compare;

import io.github.workscope.benchmarks.Machine;
import io.github.workscope.benchmarks.measure.Contender;
import io.github.workscope.benchmarks.measure.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Measures the heap that something keeps alive while it is open, as the mean over many copies. */
final class Footprint {

    private Footprint() {}

    static Contender contender(String name, int copies, Supplier<AutoCloseable> opener) {
        return new Contender(name, () -> {
            // The first one may start an application and fill its caches.
            opener.get().close();
            List<AutoCloseable> open = new ArrayList<>(copies);
            long before = Machine.liveHeap();
            for (int i = 0; i < copies; i++) {
                open.add(opener.get());
            }
            long after = Machine.liveHeap();
            for (AutoCloseable each : open) {
                each.close();
            }
            return new Sample((double) (after - before) / copies, Double.NaN, Double.NaN);
        });
    }
}
