package io.github.workscope.testui;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Gives a test class the display to itself, since a window from another test JVM would take its clicks. It skips the class on a
 * machine without a display, or fails it if {@code CI=true}.
 */
public final class Display implements BeforeAllCallback {

    private static void require() {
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
    public void beforeAll(ExtensionContext context) throws IOException {
        require();
        String name = "workscope-display-" + System.getProperty("user.name").hashCode() + ".lock";
        FileChannel turn = FileChannel.open(
                Path.of(System.getProperty("java.io.tmpdir"), name),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE);
        // JUnit closes the channel after the class, which releases the lock.
        context.getStore(ExtensionContext.Namespace.create(Display.class)).put(name, turn);
        turn.lock();
    }
}
