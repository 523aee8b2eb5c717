package io.github.workscope.internal.spi;

import java.time.Duration;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One call or screen, as monitoring sees it. Its {@code toString} names it as errors do. No method waits. */
public interface ScopeInfo {

    /** The root bean's name, or the method's. */
    String name();

    /** Tells a screen from a call. */
    boolean isScreen();

    /** When it began, on the scopes' clock. Unlike its age, this can be sorted on. */
    long began();

    /** The time since it began. */
    Duration age();

    /** The time since a thread last left it; zero while one is inside. */
    Duration idleTime();

    /** Tells whether it ends by itself when it stays idle. */
    boolean expires();

    /** Tells whether a thread is inside. */
    boolean isBusy();

    /** How it ended, or null while it is open. */
    @Nullable
    Ending ending();

    /**
     * Looks at a screen if no thread is inside. That does not count as use, so it does not delay expiry.
     *
     * @return the result, or null if the scope is busy or has ended
     */
    <R> @Nullable R ifIdle(Supplier<R> look);

    /** Counts the entities in its sessions. Call it from inside the scope, or from {@link #ifIdle}. */
    int entityCount();

    /** Counts the entities with pending edits. Call it from inside the scope, or from {@link #ifIdle}. */
    int changeCount();

    /** Names the beans that it made. Call it from inside the scope, or from {@link #ifIdle}. */
    Set<String> beanNames();
}
