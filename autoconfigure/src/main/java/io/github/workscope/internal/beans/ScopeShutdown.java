package io.github.workscope.internal.beans;

import io.github.workscope.internal.registry.ScopeRegistry;
import java.time.Duration;
import org.springframework.context.SmartLifecycle;

/** Ends the scopes after web requests and executors have drained, and before the databases close. */
public final class ScopeShutdown implements SmartLifecycle {

    private final ScopeRegistry registry;
    private final Duration patience;
    private volatile boolean running;

    /**
     * Creates the bean.
     *
     * @param patience how long to wait for running calls and saves
     */
    public ScopeShutdown(ScopeRegistry registry, Duration patience) {
        this.registry = registry;
        this.patience = patience;
    }

    @Override
    public void start() {
        registry.start();
        running = true;
    }

    @Override
    public void stop() {
        running = false;
        registry.stop(patience);
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** A cached test context that is only paused keeps its screens. */
    @Override
    public boolean isPauseable() {
        return false;
    }

    @Override
    public int getPhase() {
        return Integer.MAX_VALUE / 2 - 1024;
    }
}
