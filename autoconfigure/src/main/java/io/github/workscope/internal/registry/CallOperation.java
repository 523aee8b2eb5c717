package io.github.workscope.internal.registry;

import io.github.workscope.WorkscopeException;
import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A call or a web request. It belongs to the thread that began it, so it needs no lock and is never idle. */
public final class CallOperation extends Operation {

    private static final IdleLimit NO_LIMIT = new IdleLimit(null, "");

    private final Thread thread = Thread.currentThread();

    CallOperation(String name, LongSupplier clock) {
        super(name, NO_LIMIT, clock);
    }

    @Override
    public boolean isScreen() {
        return false;
    }

    @Override
    public Duration idleTime() {
        return Duration.ZERO;
    }

    @Override
    public boolean isBusy() {
        return state() != State.RELEASED;
    }

    @Override
    public <R> @Nullable R ifIdle(Supplier<R> look) {
        return null;
    }

    @Override
    public boolean isHeld() {
        return Thread.currentThread().equals(thread);
    }

    @Override
    public void checkHeld() {
        if (!isHeld()) {
            throw usedFromOutside("Give that thread a call of its own.");
        }
    }

    @Override
    public void lock() {
        if (!isHeld()) {
            throw new WorkscopeException(
                    this + " belongs to the thread that began it, but another thread used its"
                            + " session. Nothing was read. Load what the other thread needs first, or give it a call of its own.");
        }
    }

    @Override
    public void unlock() {}
}
