package io.github.workscope.internal.screen;

import io.github.workscope.Change;
import io.github.workscope.Resolution;
import io.github.workscope.Savepoint;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.transaction.Propagations;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.DefaultTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.util.Assert;

/** A screen as the application sees it. Each method enters the screen, asks its sessions, and leaves. */
public sealed class ScreenHandle implements UnitOfWork permits RootedScreen {

    private static final TransactionAttribute PLAIN_SAVE =
            Propagations.rollingBackOnAnything(new DefaultTransactionAttribute());

    private final ScreenOperation screen;
    private final ScreenSessions sessions;
    private final ScopeRegistry registry;
    private final Beans beans;
    private final boolean saveOnClose;
    private boolean lastCallThrew;
    private boolean completeAfterSave;
    private Supplier<@Nullable String> refusal = () -> null;

    /**
     * Creates the handle of a screen that is being opened.
     *
     * @param saveOnClose whether {@link #close} saves
     */
    public ScreenHandle(
            ScreenOperation screen, ScreenSessions sessions, ScopeRegistry registry, Beans beans, boolean saveOnClose) {
        this.screen = screen;
        this.sessions = sessions;
        this.registry = registry;
        this.beans = beans;
        this.saveOnClose = saveOnClose;
    }

    /** Returns a screen's handle. */
    public static ScreenHandle of(ScreenOperation screen) {
        return (ScreenHandle) screen.handle();
    }

    /** The screen's lifecycle. */
    public final ScreenOperation operation() {
        return screen;
    }

    /** Enters the screen until the frame is closed. */
    public final Frame enter() {
        Frame frame = registry.enter(screen);
        try {
            // A screen that is being discarded runs its destroy callbacks on whatever thread ends it.
            if (screen.ending() == null) {
                sessions.checkTenant();
            }
            return frame;
        } catch (RuntimeException e) {
            frame.close();
            throw e;
        }
    }

    /**
     * Makes saves fail, or allows them again. Call it from inside the screen.
     *
     * @param reason asked before each save; gives the rest of a sentence that begins "Screen 'x' was not saved,
     *     because", or null to allow the save
     */
    public final void refuseSaves(Supplier<@Nullable String> reason) {
        refusal = reason;
    }

    @Override
    public final <T> T getBean(Class<T> type) {
        return beans.get(type, this);
    }

    @Override
    public final void run(Runnable work) {
        invoke(Body.of(work));
    }

    @Override
    public final <R extends @Nullable Object> R call(Supplier<R> work) {
        return invoke(work::get);
    }

    @Override
    public final boolean hasChanges() {
        return !changes().isEmpty();
    }

    @Override
    public final List<Change> changes() {
        try (Frame frame = enter()) {
            return List.copyOf(sessions.changes());
        }
    }

    @Override
    public final void save() {
        save(() -> {});
    }

    @Override
    public final void save(Runnable work) {
        invoke(() -> save(PLAIN_SAVE, Body.of(work)));
    }

    @Override
    public final void refresh() {
        try (Frame frame = enter()) {
            sessions.refresh();
        }
    }

    @Override
    public final void revert() {
        run(() -> sessions.revert());
    }

    @Override
    public final void resolve(Object entity, Resolution resolution) {
        Assert.notNull(entity, "The entity to resolve must not be null");
        Assert.notNull(resolution, "The resolution must not be null");
        run(() -> sessions.resolve(entity, resolution));
    }

    @Override
    public final Savepoint savepoint() {
        Savepoint savepoint = savepointFromInside();
        return () -> run(savepoint::rollback);
    }

    /** Makes a savepoint whose rollback skips the tenant check. Roll back to it only from inside the screen. */
    public final Savepoint savepointFromInside() {
        try (Frame frame = enter()) {
            return sessions.savepoint();
        }
    }

    @Override
    public final void complete() {
        invoke(() -> save(PLAIN_SAVE, () -> completeAfterSave = true));
    }

    @Override
    public final void discard() {
        end(() -> screen.end(ScopeEndedException.Reason.DISCARDED));
    }

    @Override
    public final void close() {
        end(() -> {
            try {
                if (saveOnClose && !lastCallThrew) {
                    complete();
                }
            } finally {
                // A close that threw is not called again, so a failed save must not leave the screen open.
                if (!completeAfterSave) {
                    screen.end(ScopeEndedException.Reason.CLOSED);
                }
            }
        });
    }

    @Override
    public final boolean isOpen() {
        return screen.isOpen();
    }

    @Override
    public final boolean isBusy() {
        return screen.isBusy();
    }

    @Override
    public final String toString() {
        return screen.toString();
    }

    /** Runs the application's code inside the screen. */
    public final <R extends @Nullable Object, X extends Throwable> R invoke(Body<R, X> body) throws X {
        try (Frame frame = enter()) {
            boolean returned = false;
            try {
                R result = body.run();
                returned = true;
                return result;
            } finally {
                lastCallThrew = !returned;
            }
        }
    }

    /** Saves from inside the screen. If the work asked to complete it, the outermost save ends it once that has committed. */
    public final <R extends @Nullable Object, X extends Throwable> R save(
            TransactionAttribute attribute, Body<R, X> work) throws X {
        String savesRefused = refusal.get();
        if (savesRefused != null) {
            throw new WorkscopeException(screen + " was not saved, because " + savesRefused);
        }

        boolean outermost = !sessions.isSaving();
        try {
            return sessions.save(attribute, work, () -> {
                if (completeAfterSave) {
                    screen.end(ScopeEndedException.Reason.COMPLETED);
                }
            });
        } finally {
            completeAfterSave &= !outermost;
        }
    }

    /** Tells whether this thread is already working for this screen, perhaps in an independent transaction. */
    public final boolean isNearest() {
        Frame frame = registry.current();
        return frame != null && frame.nearestScreen() == screen;
    }

    private void end(Runnable ending) {
        if (screen.ending() != null) {
            return;
        }
        screen.lock();
        try {
            if (screen.ending() == null) {
                ending.run();
            }
        } finally {
            screen.unlock();
        }
    }

    /** Supplies the beans that the application asks a screen for. */
    public interface Beans {

        /** Returns the bean of a type, bound to a screen. */
        <T> T get(Class<T> type, ScreenHandle handle);
    }
}
