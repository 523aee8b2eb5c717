package io.github.workscope.benchmarks.measure;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Measures work on the current thread: its time, what it allocates, and its round trips. */
public final class Stopwatch {

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Stopwatch() {}

    /** Measures one run of the work. */
    public static Sample time(Runnable work) {
        return time(1, work);
    }

    /** Measures work that repeats an operation, and returns the figures for one. */
    public static Sample time(long operations, Runnable work) {
        long roundTrips = CountingSockets.roundTrips();
        long bytes = THREADS.getCurrentThreadAllocatedBytes();
        long start = System.nanoTime();
        work.run();
        double elapsed = (double) (System.nanoTime() - start);
        return new Sample(
                elapsed / operations,
                (double) (THREADS.getCurrentThreadAllocatedBytes() - bytes) / operations,
                (double) (CountingSockets.roundTrips() - roundTrips) / operations);
    }
}
