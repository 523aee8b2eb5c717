package io.github.workscope.diagnostics.notes;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Holds another thread inside a scope until the test lets it go. */
final class Gate implements Runnable {

    private final CompletableFuture<Void> reached = new CompletableFuture<>();
    private final CompletableFuture<Void> opened = new CompletableFuture<>();
    private final CompletableFuture<Void> finished;

    /** Starts work on a new thread, and returns once that work has run this gate. */
    Gate(Consumer<Runnable> work) {
        finished = CompletableFuture.runAsync(() -> work.accept(this), task -> new Thread(task).start());
        CompletableFuture.anyOf(reached, finished).join();
    }

    @Override
    public void run() {
        reached.complete(null);
        opened.orTimeout(2, TimeUnit.MINUTES).join();
    }

    /** Lets the work go on, and waits for its end. */
    void open() {
        opened.complete(null);
        finished.join();
    }
}
