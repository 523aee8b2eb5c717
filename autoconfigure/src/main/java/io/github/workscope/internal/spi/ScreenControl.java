package io.github.workscope.internal.spi;

import io.github.workscope.Savepoint;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.Screen;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A screen, with what the adapter that opened it needs to manage it. */
public interface ScreenControl {

    /** The screen as the application sees it. */
    Screen<?> screen();

    /** Its name, its idle time and how it ended. */
    ScopeInfo info();

    /** Waits for the screen and stays inside it, for adapters whose entry and exit are separate callbacks. */
    Stay enter();

    /**
     * Marks the present edits. Call it, and roll back, from inside the screen. Unlike the API's savepoint, this one rolls
     * back even after the application has cleared its tenant.
     */
    Savepoint savepoint();

    /**
     * Makes saves fail, or allows them again. Call it from inside the screen.
     *
     * @param reason asked before each save; gives the rest of a sentence that begins "Screen 'x' was not saved,
     *     because", or null to allow the save
     */
    void refuseSaves(Supplier<@Nullable String> reason);

    /** Runs an action after the screen has ended and closed its sessions. Call it from inside the screen. */
    void afterEnd(Runnable action);

    /** Ends the screen now if it is idle, and otherwise as soon as its caller leaves. It never waits. */
    void endWhenFree(ScopeEndedException.Reason reason);

    /** Ends the screen if it is idle and has no pending edits. It never waits. */
    void evictIfClean();

    /** A thread's time inside a screen. The same thread closes it. */
    interface Stay extends AutoCloseable {

        @Override
        void close();
    }
}
