package io.github.workscope.benchmarks.load;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Bounds every wait of a run. Only a hang reaches the limit, which {@code -Dload.patience} sets in seconds. */
final class Patience {

    static final Duration LIMIT = Duration.ofSeconds(Long.getLong("load.patience", 180));

    private Patience() {}

    /** Waits for a condition, and tells whether it came true. */
    static boolean await(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (hasRunOut(start)) {
                return false;
            }
            pause(20);
        }
        return true;
    }

    static boolean hasRunOut(long start) {
        return System.nanoTime() - start > LIMIT.toNanos();
    }

    /** Sleeps. An interrupt is one of the faults here, so it only cuts the sleep short. */
    static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException expected) {
            // The work goes on.
        }
    }
}
