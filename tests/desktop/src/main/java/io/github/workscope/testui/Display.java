package io.github.workscope.testui;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Skips a test class on a machine without a display, or fails it if {@code CI=true}. */
public final class Display implements BeforeAllCallback {

    public static void require() {
        boolean display = !OS.LINUX.isCurrentOs()
                || !System.getenv().getOrDefault("DISPLAY", "").isBlank();
        String missing = "There is no display. Run the build under xvfb-run.";
        if (Boolean.parseBoolean(System.getenv("CI"))) {
            assertTrue(display, missing);
        }
        assumeTrue(display, missing);
    }

    /** Waits for what a toolkit does in its own time, and leaves uncaught exceptions to {@link UncaughtFailures}. */
    public static ConditionFactory eventually() {
        return Awaitility.await()
                .dontCatchUncaughtExceptions()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofSeconds(60));
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        require();
    }
}
