package io.github.workscope.testui;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails a test during which an exception goes uncaught on any thread. */
public final class UncaughtFailures implements BeforeEachCallback, AfterEachCallback {

    private final Queue<Throwable> uncaught = new ConcurrentLinkedQueue<>();
    private Thread.UncaughtExceptionHandler previousHandler;

    /** Returns what has gone uncaught. A test removes what it expects. */
    public Queue<Throwable> queue() {
        return uncaught;
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        uncaught.clear();
        previousHandler = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> uncaught.add(failure));
    }

    @Override
    public void afterEach(ExtensionContext context) {
        Thread.setDefaultUncaughtExceptionHandler(previousHandler);
        if (!uncaught.isEmpty()) {
            throw new AssertionError("An exception went uncaught", uncaught.peek());
        }
    }
}
