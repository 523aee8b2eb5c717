package io.github.workscope.internal.spi;

import io.github.workscope.Savepoint;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.Screen;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A screen, with what the adapter that opened it needs to manage it. */
public interface ScreenControl {

    /** The screen as the application sees it. */
    Screen<?> screen();

    /** Its name, its idle time and how it ended. */
    ScopeInfo info();

    /** How it ended, or null while it can be used. */
    @Nullable
    Ending ending();

    /** The adapter's own state, as a live map. A durable screen stores it with its draft. Use it from inside the screen. */
    Map<String, String> notes();

    /** Stores a durable screen's draft now, and not only when its caller leaves. Call it if {@link #canStore}. */
    void store();

    /** Tells whether this thread is inside the screen, and in none of the application's calls on it. */
    boolean canStore();

    /** Asks a durable screen to stay in memory between calls, or takes that back. Call it from inside the screen. */
    default void pin(boolean stays) {}

    /**
     * Waits for the screen and stays inside it, for adapters whose entry and exit are separate callbacks. Closing the stay stores
     * a durable screen's draft, and throws a {@link DraftException} if it cannot.
     */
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

    /** Ends the screen if it is idle and a condition, which runs inside it, holds. It never waits. */
    void evictIf(BooleanSupplier condition);

    /** A thread's time inside a screen. The same thread closes it. */
    interface Stay extends AutoCloseable {

        @Override
        void close();
    }
}
