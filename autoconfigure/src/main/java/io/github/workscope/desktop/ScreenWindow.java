package io.github.workscope.desktop;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.ScreenBusyException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * A window and the screen that it owns. Get one from {@link FxWindows#bind} or {@link SwingWindows#bind}.
 *
 * <p>The screen ends after the window has closed and all submitted work has finished. A window that closes without a
 * {@link CloseChoice} ends it with {@link UnitOfWork#close}.
 *
 * <p>Call {@link #submit} from any thread, and the other methods on the UI thread. None of them waits for the screen.
 * Every callback runs on the UI thread.
 */
public final class ScreenWindow {

    private enum State {
        OPEN,
        /** A close request is queued behind the submitted work. */
        WAITING,
        /** The application is being asked, or the save that it chose is running. */
        DECIDING,
        CLOSED
    }

    private final ToolkitWindow window;
    private final UnitOfWork screen;
    private final AtomicLong submitted = new AtomicLong();

    /** Runs one task at a time, in order, and keeps no thread while idle. */
    private final Executor worker =
            new ThreadPoolExecutor(0, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), ScreenWindow::newThread);

    private volatile State state = State.OPEN;
    private @Nullable Supplier<CloseChoice> question;
    private Consumer<? super Throwable> failureHandler = ScreenWindow::reportUncaught;

    private ScreenWindow(ToolkitWindow window, UnitOfWork screen) {
        this.window = window;
        this.screen = screen;
    }

    static ScreenWindow bind(ToolkitWindow window, UnitOfWork screen) {
        Assert.notNull(screen, "The screen must not be null");
        ScreenWindow bound = new ScreenWindow(window, screen);
        bound.checkUiThread("bind");
        if (window.isBound()) {
            throw new WorkscopeException(screen + " was not bound, because the window has had a screen already. It"
                    + " stays open, and the caller ends it. Give each screen a new window.");
        }
        window.listen(bound::requestClose, () -> bound.end(screen::close));
        return bound;
    }

    /**
     * Sets what to ask when a close request finds unsaved changes. The question may show a modal dialog. If it throws,
     * the window stays open.
     *
     * @return this
     */
    public ScreenWindow onUnsavedChanges(Supplier<CloseChoice> question) {
        Assert.notNull(question, "The question must not be null");
        checkUiThread("onUnsavedChanges");
        this.question = question;
        return this;
    }

    /**
     * Sets who is told when submitted work or a {@link CloseChoice#SAVE} fails. Without a handler, and once the window
     * has closed, failures go to the thread's uncaught exception handler.
     *
     * @return this
     */
    public ScreenWindow onFailure(Consumer<? super Throwable> handler) {
        Assert.notNull(handler, "The handler must not be null");
        checkUiThread("onFailure");
        this.failureHandler = handler;
        return this;
    }

    /**
     * Runs work inside the screen on a worker thread, and hands its result to the UI thread. A window's work runs one
     * piece at a time, in the order submitted, and is never interrupted. If it throws, the {@linkplain #onFailure failure
     * handler} is called in place of {@code onResult}, and later work still runs.
     *
     * <p>Return copies of what the window shows, because later work may change the entities while the UI thread reads
     * them.
     */
    public <R extends @Nullable Object> void submit(Supplier<R> work, Consumer<? super R> onResult) {
        Assert.notNull(work, "The work must not be null");
        Assert.notNull(onResult, "The result's consumer must not be null");
        enqueue(() -> screen.call(work), onResult, this::workFailed);
        // Counted after it is queued, so a close request that has seen the count is queued behind it.
        submitted.incrementAndGet();
    }

    /**
     * Does what the title bar's close button does, and returns at once. When the submitted work has finished, the window
     * closes, after {@linkplain #onUnsavedChanges asking} if there are changes. If that work fails, the window stays
     * open. A request made while another is under way has no effect.
     */
    public void requestClose() {
        checkUiThread("requestClose");
        if (state == State.CLOSED) {
            window.close();
        } else if (state == State.OPEN) {
            state = State.WAITING;
            lookForChanges();
        }
    }

    private void lookForChanges() {
        long seen = submitted.get();
        Consumer<Boolean> proceed = changed -> {
            if (state != State.WAITING) {
                return;
            }
            if (submitted.get() == seen) {
                decide(changed);
            } else {
                lookForChanges();
            }
        };
        // A screen that cannot tell, because its database is down, must still let its user choose to discard.
        enqueue(this::hasChanges, proceed, failure -> proceed.accept(true));
    }

    private boolean hasChanges() {
        while (true) {
            try {
                return screen.hasChanges();
            } catch (ScopeEndedException ended) {
                return false;
            } catch (ScreenBusyException ignored) {
                // A thread of the application's own is inside, and each attempt has waited for it.
            }
        }
    }

    private void decide(boolean changed) {
        if (!changed || question == null) {
            close(screen::close);
            return;
        }
        state = State.DECIDING;
        CloseChoice choice = null;
        try {
            choice = question.get();
            Assert.notNull(choice, "The answer to onUnsavedChanges must not be null, so the window stays open");
        } finally {
            if (choice == null || choice == CloseChoice.STAY) {
                stayOpen();
            }
        }
        if (state == State.DECIDING && choice == CloseChoice.SAVE) {
            saveAndClose();
        } else if (state == State.DECIDING) {
            close(screen::discard);
        }
    }

    private void saveAndClose() {
        // What the user typed from here on would miss the save.
        window.acceptInput(false);
        enqueue(
                () -> {
                    screen.complete();
                    return true;
                },
                saved -> {
                    window.acceptInput(true);
                    close(screen::close);
                },
                failure -> {
                    window.acceptInput(true);
                    stayOpen();
                    report(failure);
                });
    }

    private void workFailed(Throwable failure) {
        if (state == State.WAITING) {
            stayOpen();
        }
        report(failure);
    }

    private void stayOpen() {
        if (state != State.CLOSED) {
            state = State.OPEN;
        }
    }

    private void close(Runnable ending) {
        end(ending);
        window.close();
    }

    private void end(Runnable ending) {
        if (state == State.CLOSED) {
            return;
        }
        state = State.CLOSED;
        worker.execute(() -> {
            while (true) {
                try {
                    ending.run();
                    return;
                } catch (ScreenBusyException busy) {
                    // With the window gone, no one else would end the screen.
                    if (!screen.isOpen()) {
                        throw busy;
                    }
                }
            }
        });
    }

    private <R extends @Nullable Object> void enqueue(
            Supplier<R> work, Consumer<? super R> onResult, Consumer<Throwable> onFailure) {
        worker.execute(() -> {
            R result;
            try {
                result = work.get();
            } catch (Throwable failure) {
                if (state == State.CLOSED) {
                    // The toolkit may have stopped with its last window, and would then drop the report.
                    reportUncaught(failure);
                } else {
                    window.later(() -> onFailure.accept(failure));
                }
                return;
            }
            window.later(() -> onResult.accept(result));
        });
    }

    private void report(Throwable failure) {
        if (state == State.CLOSED) {
            reportUncaught(failure);
        } else {
            failureHandler.accept(failure);
        }
    }

    private void checkUiThread(String method) {
        if (!window.isUiThread()) {
            throw new WorkscopeException(method + " was called for " + screen + " off the UI thread, and did nothing."
                    + " Call it through Platform.runLater in JavaFX, or SwingUtilities.invokeLater in Swing.");
        }
    }

    private static void reportUncaught(Throwable failure) {
        Thread thread = Thread.currentThread();
        thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
    }

    private static Thread newThread(Runnable task) {
        Thread thread = new Thread(null, task, "workscope-window", 0, false);
        // The JVM must not stop in the middle of a save because the last window has gone.
        thread.setDaemon(false);
        return thread;
    }
}
