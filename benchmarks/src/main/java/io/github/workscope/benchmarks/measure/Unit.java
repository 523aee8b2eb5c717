package io.github.workscope.benchmarks.measure;

import java.util.Locale;

/** What a sample's value counts. */
public enum Unit {
    NANOSECONDS,
    BYTES,
    PER_SECOND;

    String format(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        return switch (this) {
            case NANOSECONDS -> time(value);
            case BYTES -> String.format(Locale.ROOT, "%,.0f B", value);
            case PER_SECOND -> String.format(Locale.ROOT, "%,.1f /s", value);
        };
    }

    private static String time(double nanoseconds) {
        if (nanoseconds < 1e4) {
            return String.format(Locale.ROOT, "%,.0f ns", nanoseconds);
        }
        return nanoseconds < 1e6
                ? String.format(Locale.ROOT, "%,.1f us", nanoseconds / 1e3)
                : String.format(Locale.ROOT, "%,.2f ms", nanoseconds / 1e6);
    }
}
