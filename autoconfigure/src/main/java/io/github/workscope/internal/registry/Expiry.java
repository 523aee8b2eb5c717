package io.github.workscope.internal.registry;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.scheduling.support.TaskUtils;

/** Ends idle screens. It keeps them in order of their deadlines, so a sweep looks only at those that may be due. */
final class Expiry {

    private final LongSupplier clock;
    private final NavigableSet<Deadline> deadlines =
            new TreeSet<>(Comparator.comparingLong(Deadline::time).thenComparingLong(Deadline::sequence));
    private final Map<ScreenOperation, Deadline> byScreen = new HashMap<>();
    private long sequence;
    private @Nullable ScheduledExecutorService sweeper;

    Expiry(LongSupplier clock) {
        this.clock = clock;
    }

    synchronized void watch(ScreenOperation screen) {
        Duration timeout = screen.idleLimit().timeout();
        if (timeout == null || screen.ending() != null) {
            return;
        }
        // A screen that is busy past its deadline is looked at again on a later sweep.
        long time = Math.max(screen.lastUsed() + timeout.toNanos(), clock.getAsLong() + 1);
        Deadline deadline = new Deadline(time, sequence++, screen);
        deadlines.add(deadline);
        byScreen.put(screen, deadline);
        if (sweeper == null) {
            CustomizableThreadFactory threads = new CustomizableThreadFactory("workscope-expiry-");
            threads.setDaemon(true);
            sweeper = Executors.newSingleThreadScheduledExecutor(threads);
            Runnable task = TaskUtils.decorateTaskWithErrorHandler(this::sweep, null, true);
            var unused = sweeper.scheduleWithFixedDelay(task, 1, 1, TimeUnit.SECONDS);
        }
    }

    synchronized void forget(ScreenOperation screen) {
        Deadline deadline = byScreen.remove(screen);
        if (deadline != null) {
            deadlines.remove(deadline);
        }
    }

    void sweep() {
        long now = clock.getAsLong();
        for (ScreenOperation screen = nextDue(now); screen != null; screen = nextDue(now)) {
            screen.expireIfOverdue();
            watch(screen);
        }
    }

    synchronized void stop() {
        if (sweeper != null) {
            sweeper.shutdown();
            sweeper = null;
        }
    }

    private synchronized @Nullable ScreenOperation nextDue(long now) {
        if (deadlines.isEmpty() || deadlines.first().time > now) {
            return null;
        }
        ScreenOperation screen = deadlines.first().screen;
        forget(screen);
        return screen;
    }

    private record Deadline(long time, long sequence, ScreenOperation screen) {}
}
