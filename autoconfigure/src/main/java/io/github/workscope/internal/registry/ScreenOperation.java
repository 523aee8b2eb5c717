package io.github.workscope.internal.registry;

import io.github.workscope.SaveRequiredException;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.ScreenBusyException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** A screen. It belongs to whichever thread holds its lock, and an end takes full effect when that thread lets go. */
public final class ScreenOperation extends Operation {

    private static final Log LOG = LogFactory.getLog(ScreenOperation.class);

    private final ReentrantLock lock = new ReentrantLock(true);
    private final Duration lockTimeout;
    private final Consumer<ScreenOperation> release;
    private final List<Runnable> afterUnlock = new ArrayList<>();
    private final List<Runnable> afterEnd = new ArrayList<>();
    private @Nullable UnitOfWork handle;
    private volatile long lastUsed = began();
    private volatile ScopeEndedException.@Nullable Reason requestedEnd;

    /**
     * Creates a screen.
     *
     * @param release destroys its beans and closes its sessions, on the last thread to leave it after its end
     */
    ScreenOperation(
            String name,
            IdleLimit idleLimit,
            Duration lockTimeout,
            LongSupplier clock,
            Consumer<ScreenOperation> release) {
        super(name, idleLimit, clock);
        this.lockTimeout = lockTimeout;
        this.release = release;
    }

    /** Creates the error for a caller that has waited for a screen in vain. */
    public static ScreenBusyException busy(String screen, Duration waited) {
        return new ScreenBusyException(screen + " stayed busy on another thread for " + IdleLimit.format(waited)
                + ", or this thread was interrupted while it waited."
                + " This call did not start, and the screen keeps its changes. Try again, or raise"
                + " workscope.viewmodel.lock-timeout.");
    }

    /** The object through which the application sees this screen. */
    public UnitOfWork handle() {
        return Objects.requireNonNull(handle);
    }

    /** Sets the handle, before the screen is first entered. */
    public void setHandle(UnitOfWork handle) {
        this.handle = handle;
    }

    /** Creates the error for something that this screen will not do. The action completes "Screen 'x' cannot". */
    public WorkscopeException refusal(String action, String fix) {
        return new WorkscopeException(
                this + " cannot " + action + ". Nothing was written, and it keeps its changes. " + fix);
    }

    /** Creates the error for something that cannot wait for the save. The action completes "Screen 'x' tried to". */
    public SaveRequiredException saveRequired(String action) {
        return new SaveRequiredException(this + " tried to " + action + " outside a save. It had no effect, and the"
                + " screen keeps its changes. Do it inside unitOfWork.save(() -> ...), or in a view model method that"
                + " is declared @Transactional.");
    }

    /** How long a caller waits for this screen, and a preview for another transaction's rows. */
    public Duration lockTimeout() {
        return lockTimeout;
    }

    @Override
    public boolean isScreen() {
        return true;
    }

    @Override
    public Duration idleTime() {
        return isBusy() ? Duration.ZERO : Duration.ofNanos(now() - lastUsed);
    }

    /** Tells, without waiting, whether it can still be entered. */
    public boolean isOpen() {
        return state() == State.OPEN && requestedEnd == null && (isBusy() || !pastIdleLimit());
    }

    @Override
    public boolean isBusy() {
        return lock.isLocked();
    }

    @Override
    public boolean isHeld() {
        return lock.isHeldByCurrentThread();
    }

    @Override
    public void checkHeld() {
        if (!isHeld()) {
            throw usedFromOutside("Do this inside unitOfWork.run(...).");
        }
    }

    @Override
    public void lock() {
        if (!acquire()) {
            throw busy(toString(), lockTimeout);
        }
        if (isOutermostTurn() && pastIdleLimit()) {
            end(ScopeEndedException.Reason.EXPIRED);
        }
    }

    /** The outermost turn releases a screen that has ended. */
    @Override
    public void unlock() {
        lastUsed = now();
        letGo();
    }

    @Override
    public <R> @Nullable R ifIdle(Supplier<R> look) {
        if (isHeld() || !lock.tryLock()) {
            return null;
        }
        try {
            return state() == State.OPEN ? look.get() : null;
        } finally {
            letGo();
        }
    }

    /** Ends this screen if no thread is inside and a condition holds. It never waits. */
    public void endIfIdle(ScopeEndedException.Reason reason, BooleanSupplier condition) {
        ifIdle(() -> {
            if (condition.getAsBoolean()) {
                end(reason);
            }
            return reason;
        });
    }

    /** Ends this screen now if it is idle, and otherwise as soon as its caller leaves. It never waits. */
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

    /** Runs an action after this screen has been released. Call it from inside. */
    public void afterEnd(Runnable action) {
        afterEnd.add(action);
    }

    long lastUsed() {
        return lastUsed;
    }

    /** Tells whether this thread has entered exactly once. */
    public boolean isOutermostTurn() {
        return lock.getHoldCount() == 1;
    }

    void expireIfOverdue() {
        endIfIdle(ScopeEndedException.Reason.EXPIRED, this::pastIdleLimit);
    }

    private boolean pastIdleLimit() {
        Duration timeout = idleLimit().timeout();
        return timeout != null && now() - lastUsed >= timeout.toNanos();
    }

    private boolean acquire() {
        try {
            return lock.tryLock(lockTimeout.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return lock.tryLock();
        }
    }

    private void letGo() {
        if (lock.getHoldCount() > 1) {
            lock.unlock();
            return;
        }
        List<Runnable> actions = List.of();
        try {
            ScopeEndedException.Reason requested = requestedEnd;
            if (requested != null) {
                end(requested);
            }
            if (state() == State.ENDED) {
                CleanUp.all(() -> release.accept(this), () -> afterUnlock.addAll(afterEnd), afterEnd::clear);
            }
        } finally {
            if (!afterUnlock.isEmpty()) {
                actions = List.copyOf(afterUnlock);
                afterUnlock.clear();
            }
            lock.unlock();
        }
        for (Runnable action : actions) {
            try {
                action.run();
            } catch (RuntimeException e) {
                LOG.warn("A listener of " + this + " failed. What the screen saved stays saved.", e);
            }
        }
        if (requestedEnd != null && state() == State.OPEN) {
            // Another thread asked for the end after the check above, and found the lock still taken.
            ifIdle(this::state);
        }
    }
}
