package io.github.workscope.web.internal.servlet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** What would send a response, in order, while that has to wait. An asynchronous task may write while it is released. */
public final class HeldOutput {

    private static final int MOST_HELD = 1 << 20;

    private final ReentrantLock lock = new ReentrantLock();
    private final List<Step> steps = new ArrayList<>();
    private volatile @Nullable Runnable whenFull;
    private long size;

    HeldOutput() {}

    /**
     * Starts holding.
     *
     * @param whenFull runs on the writing thread when too much is held, and is to release it
     */
    public void hold(Runnable whenFull) {
        this.whenFull = whenFull;
    }

    /** Sends what is held, and stops holding. */
    public void release() {
        lock.lock();
        try {
            for (Step step : steps) {
                step.run();
            }
        } catch (IOException ignored) {
            // The client has gone, and there is no one left to tell.
        } finally {
            drop();
            lock.unlock();
        }
    }

    /** Forgets what is held, and stops holding. */
    public void drop() {
        clear();
        whenFull = null;
    }

    /** Tells whether it is holding. */
    public boolean isHolding() {
        return whenFull != null;
    }

    void clear() {
        lock.lock();
        try {
            steps.clear();
            size = 0;
        } finally {
            lock.unlock();
        }
    }

    void add(int length, Step step) throws IOException {
        Runnable full;
        lock.lock();
        try {
            full = whenFull;
            if (full == null) {
                step.run();
                return;
            }
            steps.add(step);
            size += length;
            if (size < MOST_HELD) {
                return;
            }
        } finally {
            lock.unlock();
        }
        full.run();
    }

    interface Step {
        void run() throws IOException;
    }
}
