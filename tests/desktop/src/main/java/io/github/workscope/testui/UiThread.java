package io.github.workscope.testui;

import java.awt.EventQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javafx.application.Platform;

/** Runs a test's code on a toolkit's thread. It fails if that thread is frozen. */
@SuppressWarnings("ImmutableEnumChecker") // JavaFX starts once in a JVM, so its constant remembers the start.
public enum UiThread {
    FX {
        private boolean started;
        private RuntimeException startFailure;

        @Override
        public synchronized void later(Runnable action) {
            if (!started) {
                started = true;
                Platform.setImplicitExit(false);
                try {
                    Platform.startup(() -> {});
                } catch (RuntimeException e) {
                    startFailure = e;
                }
            }
            // After a failed start, runLater would wait for ever.
            if (startFailure != null) {
                throw new IllegalStateException("JavaFX did not start", startFailure);
            }
            Platform.runLater(action);
        }

        @Override
        public boolean isCurrent() {
            return Platform.isFxApplicationThread();
        }
    },
    SWING {
        @Override
        public void later(Runnable action) {
            EventQueue.invokeLater(action);
        }

        @Override
        public boolean isCurrent() {
            return EventQueue.isDispatchThread();
        }
    };

    public abstract void later(Runnable action);

    public abstract boolean isCurrent();

    public void run(Runnable action) {
        call(() -> {
            action.run();
            return null;
        });
    }

    public <R> R call(Callable<R> action) {
        FutureTask<R> task = new FutureTask<>(action);
        later(task);
        try {
            return task.get(60, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        } catch (InterruptedException | TimeoutException e) {
            throw new AssertionError("The UI thread did not answer", e);
        }
    }
}
