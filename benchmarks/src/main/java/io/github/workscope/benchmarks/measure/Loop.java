package io.github.workscope.benchmarks.measure;

import java.util.concurrent.Callable;
import java.util.function.LongSupplier;

/** A turn that repeats a short operation for about 20 ms. */
public final class Loop implements Callable<Sample> {

    private static final double TURN_NANOS = 20e6;

    private final LongSupplier operation;
    private long repeats = 1;

    /** Keeps the results alive, so that the compiler cannot drop the work. */
    @SuppressWarnings("unused")
    private volatile long sink;

    public Loop(LongSupplier operation) {
        this.operation = operation;
    }

    /** Returns a contender whose turns are loops. */
    public static Contender contender(String name, LongSupplier operation) {
        return new Contender(name, new Loop(operation));
    }

    @Override
    public Sample call() {
        // The first run refills the caches that the previous contender used, and lets the pool check its connection.
        sink = operation.getAsLong();
        Sample sample = Stopwatch.time(repeats, this::repeat);
        repeats = Math.max(1, Math.min(10 * repeats, (long) (TURN_NANOS / sample.value())));
        return sample;
    }

    private void repeat() {
        long sum = 0;
        for (long i = 0; i < repeats; i++) {
            sum += operation.getAsLong();
        }
        sink = sum;
    }
}
