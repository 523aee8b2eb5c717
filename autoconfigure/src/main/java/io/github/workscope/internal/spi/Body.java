package io.github.workscope.internal.spi;

import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/**
 * Code to run inside a scope, whose checked exceptions pass through unchanged.
 *
 * @param <R> its result
 * @param <X> what it throws
 */
@FunctionalInterface
public interface Body<R extends @Nullable Object, X extends Throwable> {

    /** Runs the code. The result is null exactly when {@code R} allows it, which NullAway cannot follow. */
    @NullUnmarked
    R run() throws X;

    /** Adapts code that has no result. */
    static Body<@Nullable Object, RuntimeException> of(Runnable code) {
        return () -> {
            code.run();
            return null;
        };
    }
}
