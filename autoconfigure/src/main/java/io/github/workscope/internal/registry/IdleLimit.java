package io.github.workscope.internal.registry;

import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How long a screen may stay unused.
 *
 * @param timeout the time, or null for no limit
 * @param property the setting to name in errors
 */
public record IdleLimit(@Nullable Duration timeout, String property) {

    static String format(Duration duration) {
        return duration.toString().substring(2).toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return (timeout == null ? "being" : format(timeout)) + " idle";
    }
}
