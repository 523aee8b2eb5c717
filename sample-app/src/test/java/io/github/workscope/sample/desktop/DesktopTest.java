package io.github.workscope.sample.desktop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.workscope.sample.TodoApplication;
import io.github.workscope.sample.TodoDatabase;
import io.github.workscope.test.WorkscopeExtension;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.SpringBootTest.WebEnvironment;

/** The desktop client's beans, with a real display. */
@SpringBootTest(
        classes = {TodoApplication.class, Windows.class, ControllerFactoryTest.PrototypeController.class},
        webEnvironment = WebEnvironment.NONE,
        properties = "workscope.viewmodel.lock-timeout=200ms")
@ExtendWith(WorkscopeExtension.class)
abstract class DesktopTest extends TodoDatabase {

    /** What reached an uncaught exception handler. A test removes what it expects. */
    final Queue<Throwable> uncaught = new ConcurrentLinkedQueue<>();

    private Thread.UncaughtExceptionHandler previousHandler;

    @BeforeAll
    static void requireDisplay() {
        boolean display = !OS.LINUX.isCurrentOs()
                || !System.getenv().getOrDefault("DISPLAY", "").isBlank();
        String missing = "There is no display. Run the build under xvfb-run.";
        if (Boolean.parseBoolean(System.getenv("CI"))) {
            assertThat(display).as(missing).isTrue();
        }
        assumeTrue(display, missing);
    }

    @BeforeEach
    void catchUncaught() {
        previousHandler = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> uncaught.add(failure));
    }

    @AfterEach
    void nothingWentUncaught() {
        Thread.setDefaultUncaughtExceptionHandler(previousHandler);
        if (!uncaught.isEmpty()) {
            throw new AssertionError("An exception went uncaught", uncaught.peek());
        }
    }

    static ConditionFactory eventually() {
        return Awaitility.await()
                .dontCatchUncaughtExceptions()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofSeconds(60));
    }
}
