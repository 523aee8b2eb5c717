package io.github.workscope.internal.drafts;

import io.github.workscope.internal.registry.ScopeRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** Deletes expired drafts in the background, and under each tenant that opens one, since no other thread knows the tenants. */
final class Purge {

    private static final Duration INTERVAL = Duration.ofMinutes(1);
    private static final int MOST_BATCHES = 20;

    private final DraftStore store;
    private final ScopeRegistry registry;
    private final Map<String, Instant> lastRuns = new ConcurrentHashMap<>();
    private @Nullable ScheduledExecutorService thread;

    Purge(DraftStore store, ScopeRegistry registry) {
        this.store = store;
        this.registry = registry;
    }

    synchronized void start() {
        CustomizableThreadFactory threads = new CustomizableThreadFactory("workscope-drafts-");
        threads.setDaemon(true);
        thread = Executors.newSingleThreadScheduledExecutor(threads);
        var unused = thread.scheduleWithFixedDelay(
                () -> run(MOST_BATCHES), INTERVAL.toSeconds(), INTERVAL.toSeconds(), TimeUnit.SECONDS);
    }

    synchronized void stop() {
        if (thread != null) {
            thread.shutdown();
            thread = null;
        }
    }

    /** Deletes one batch on the caller's thread, unless that has been done lately for this tenant. */
    void runIfDue(String tenant) {
        Instant now = registry.instant();
        lastRuns.values().removeIf(last -> last.plus(INTERVAL).isBefore(now));
        if (lastRuns.putIfAbsent(tenant, now) == null) {
            run(1);
        }
    }

    private void run(int batches) {
        try {
            int done = 0;
            while (done < batches && store.query(DraftTable::purge)) {
                done++;
            }
        } catch (RuntimeException e) {
            LogFactory.getLog(Purge.class)
                    .debug(
                            "Expired drafts could not be deleted now. They cannot be resumed, and are deleted later.",
                            e);
        }
    }
}
