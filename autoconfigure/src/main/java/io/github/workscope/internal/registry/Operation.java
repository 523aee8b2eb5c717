package io.github.workscope.internal.registry;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.ScreenBusyException;
import io.github.workscope.WorkscopeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * One open scope: a call or a screen. A call belongs to the thread that began it. A screen belongs to whichever thread
 * holds its lock, and an end takes full effect when the outermost holder lets go.
 */
public final class Operation {

    private static final Log LOG = LogFactory.getLog(Operation.class);

    private enum State {
        OPEN,
        /** No one may enter any more, but the thread that ended it has not left yet. */
        ENDED,
        /** Its beans are being destroyed, and may still call each other. */
        RELEASING,
        RELEASED
    }

    private final ScopeRegistry registry;
    private final String name;
    private final IdleLimit idleLimit;
    private final @Nullable ReentrantLock lock;
    private final @Nullable Thread thread;
    private final BeanStore beans = new BeanStore();
    private final long began;
    private final List<Runnable> afterUnlock = new ArrayList<>();
    private final List<Runnable> afterEnd = new ArrayList<>();
    private Work work = Work.NONE;
    private @Nullable Object handle;
    private volatile State state = State.OPEN;
    private volatile long lastUsed;
    private volatile @Nullable Ending ending;
    private volatile ScopeEndedException.@Nullable Reason requestedEnd;

    Operation(ScopeRegistry registry, String name, IdleLimit idleLimit, boolean screen) {
        this.registry = registry;
        this.name = name;
        this.idleLimit = idleLimit;
        this.lock = screen ? new ReentrantLock(true) : null;
        this.thread = screen ? null : Thread.currentThread();
        this.began = registry.now();
        this.lastUsed = began;
    }

    /** The root bean's name, or the method's. */
    public String name() {
        return name;
    }

    /** Tells a screen from a call. */
    public boolean isScreen() {
        return lock != null;
    }

    /** The beans that this operation made. */
    public BeanStore beans() {
        return beans;
    }

    /** This operation's sessions. */
    public Work work() {
        return work;
    }

    /** The object through which applications see a screen. */
    public @Nullable Object handle() {
        return handle;
    }

    /** Gives this operation its sessions and its handle, before it is first entered. */
    public void attach(Work work, @Nullable Object handle) {
        this.work = work;
        this.handle = handle;
    }

    /** How this operation ended, or null while it is open. */
    public @Nullable Ending ending() {
        return ending;
    }

    /** When it began, on the registry's clock. Unlike its age, this can be sorted on. */
    public long began() {
        return began;
    }

    /** The time since it began. */
    public Duration age() {
        return Duration.ofNanos(registry.now() - began);
    }

    /** The time since a thread last left it; zero while one is inside. */
    public Duration idleTime() {
        return isBusy() ? Duration.ZERO : Duration.ofNanos(registry.now() - lastUsed);
    }

    /** Tells, without waiting, whether it can still be entered. */
    public boolean isOpen() {
        return state == State.OPEN && requestedEnd == null && !isOverdue();
    }

    /** Tells, without waiting, whether a thread is inside. */
    public boolean isBusy() {
        return lock == null ? state != State.RELEASED : lock.isLocked();
    }

    /** Tells whether this thread is inside. */
    public boolean isHeld() {
        return lock == null ? Thread.currentThread().equals(thread) : lock.isHeldByCurrentThread();
    }

    /** Fails if this operation has ended. While its beans are being destroyed, they can still use it. */
    public void checkOpen() {
        Ending ended = ending;
        if (ended != null && state != State.RELEASING) {
            throw new ScopeEndedException(ended.explain(this), ended.reason());
        }
    }

    /** Waits for this thread's turn. Pair it with {@link #unlock}. */
    public void lock() {
        if (lock == null) {
            if (!isHeld()) {
                throw new WorkscopeException(
                        this + " belongs to the thread that began it, but another thread used its"
                                + " session. Nothing was read. Load what the other thread needs first, or give it a call of its own.");
            }
            return;
        }
        if (!acquire(lock)) {
            throw new ScreenBusyException(this + " stayed busy on another thread for "
                    + IdleLimit.format(registry.lockTimeout()) + ", or this thread was interrupted while it waited."
                    + " This call did not start, and the screen keeps its changes. Try again, or raise"
                    + " workscope.viewmodel.lock-timeout.");
        }
        if (lock.getHoldCount() == 1 && state == State.OPEN && pastIdleLimit()) {
            end(ScopeEndedException.Reason.EXPIRED);
        }
    }

    /** Ends this thread's turn. The outermost turn releases a screen that has ended. */
    public void unlock() {
        if (lock != null) {
            lastUsed = registry.now();
            letGo(lock);
        }
    }

    /**
     * Looks at a screen if no other thread is inside. It does not count as use, so it does not delay expiry.
     *
     * @return the result, or null if the screen is busy or has ended
     */
    public <R> @Nullable R ifIdle(Supplier<R> look) {
        if (lock == null || lock.isHeldByCurrentThread() || !lock.tryLock()) {
            return null;
        }
        try {
            return state == State.OPEN ? look.get() : null;
        } finally {
            letGo(lock);
        }
    }

    /** Ends this operation from inside. Only the first end counts. */
    public void end(ScopeEndedException.Reason reason) {
        if (state != State.OPEN) {
            return;
        }
        Ending ended = new Ending(reason, reason == ScopeEndedException.Reason.COMPLETED ? 0 : work.changeCount());
        ending = ended;
        state = State.ENDED;
        if (ended.lostWork() && reason != ScopeEndedException.Reason.SHUTDOWN) {
            LOG.warn(ended.explain(this));
        }
    }

    /** Ends a screen now if it is idle, and otherwise as soon as its caller leaves. It never waits. */
    public void endWhenFree(ScopeEndedException.Reason reason) {
        if (requestedEnd == null) {
            requestedEnd = reason;
        }
        ifIdle(() -> reason);
    }

    /** Runs an action once this thread has left the screen. */
    public void afterUnlock(Runnable action) {
        afterUnlock.add(action);
    }

    /** Runs an action after this operation has been released. Call it from inside. */
    public void afterEnd(Runnable action) {
        afterEnd.add(action);
    }

    @Override
    public String toString() {
        return (isScreen() ? "Screen '" : "Call '") + name + "'";
    }

    IdleLimit idleLimit() {
        return idleLimit;
    }

    long lastUsed() {
        return lastUsed;
    }

    boolean isOutermostTurn() {
        return lock == null || lock.getHoldCount() == 1;
    }

    void expireIfOverdue() {
        ifIdle(() -> {
            if (pastIdleLimit()) {
                end(ScopeEndedException.Reason.EXPIRED);
            }
            return state;
        });
    }

    /** Destroys the beans, then closes the sessions. */
    void release() {
        state = State.RELEASING;
        try {
            registry.destroyBeans(this);
        } finally {
            try {
                work.close();
            } catch (RuntimeException e) {
                LOG.warn(this + " could not close its session", e);
            } finally {
                state = State.RELEASED;
                work = Work.NONE;
                registry.released(this);
                afterUnlock.addAll(afterEnd);
                afterEnd.clear();
            }
        }
    }

    private boolean isOverdue() {
        return !isBusy() && pastIdleLimit();
    }

    private boolean pastIdleLimit() {
        Duration timeout = idleLimit.timeout();
        return timeout != null && registry.now() - lastUsed >= timeout.toNanos();
    }

    private boolean acquire(ReentrantLock turn) {
        try {
            return turn.tryLock(registry.lockTimeout().toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return turn.tryLock();
        }
    }

    private void letGo(ReentrantLock turn) {
        if (turn.getHoldCount() > 1) {
            turn.unlock();
            return;
        }
        List<Runnable> actions = List.of();
        try {
            ScopeEndedException.Reason requested = requestedEnd;
            if (requested != null) {
                end(requested);
            }
            if (state == State.ENDED) {
                release();
            }
        } finally {
            if (!afterUnlock.isEmpty()) {
                actions = List.copyOf(afterUnlock);
                afterUnlock.clear();
            }
            turn.unlock();
        }
        for (Runnable action : actions) {
            try {
                action.run();
            } catch (RuntimeException e) {
                LOG.warn("A listener of " + this + " failed. What the screen saved stays saved.", e);
            }
        }
        if (requestedEnd != null && state == State.OPEN) {
            // The request came after the check above, and its own attempt at the lock came too early.
            ifIdle(() -> state);
        }
    }
}
