package io.github.workscope.internal.spi;

import java.util.stream.Stream;
import org.jspecify.annotations.NullUnmarked;

/** Deals with a result that would need its session, or its transaction, after the code that returned it has ended. */
public final class Streams {

    private Streams() {}

    /** Reads a stream to its end. Any other result is returned as it is. */
    @SuppressWarnings("unchecked")
    @NullUnmarked
    public static <R> R settle(R result) {
        if (result instanceof Stream<?> stream) {
            try (stream) {
                return (R) stream.toList().stream();
            }
        }
        return result;
    }
}
