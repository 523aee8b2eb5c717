package io.github.workscope.internal.handles;

import io.github.workscope.Change;
import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.Savepoint;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.mapping.RandomText;
import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.screen.ScreenSessions;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.transaction.Propagations;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.DefaultTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.util.Assert;

/** A screen as the application sees it. Each method enters the screen, asks its sessions, and leaves. */
public sealed class ScreenHandle implements UnitOfWork permits RootedScreen {

    private static final TransactionAttribute PLAIN_SAVE =
            Propagations.rollingBackOnAnything(new DefaultTransactionAttribute());

    private static final int MOST_LABELS = 20;
    private static final int LONGEST_LABEL = 1000;

    private final ScreenOperation screen;
    private final ScreenSessions sessions;
    private final ScopeRegistry registry;
    private final Beans beans;
    private final boolean saveOnClose;
    private final AtomicReference<@Nullable String> id = new AtomicReference<>();
    private @Nullable Map<String, String> labels;
    private @Nullable Map<String, String> notes;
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
        try (Frame frame = enter()) {
            return sessions.hasChanges();
        }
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
    public final <R extends @Nullable Object> R preview(Supplier<R> work) {
        return invoke(() -> sessions.preview(work));
    }

    @Override
    public final void validate() {
        run(() -> {
            checkSavesAllowed();
            sessions.validate();
        });
    }

    @Override
    public final List<Conflict> merge() {
        try (Frame frame = enter()) {
            return List.copyOf(sessions.merge());
        }
    }

    @Override
    public final String keyOf(Object entity) {
        Assert.notNull(entity, "The entity must not be null");
        try (Frame frame = enter()) {
            screen.keeper().checkUsable(entity);
            return sessions.keyOf(entity);
        }
    }

    @Override
    public final <T> T entityOf(String key, Class<T> type) {
        try (Frame frame = enter()) {
            return sessions.entityOf(key, type);
        }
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
        run(() -> {
            screen.keeper().checkUsable(entity);
            sessions.resolve(entity, resolution);
        });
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
    public final String id() {
        return Objects.requireNonNull(id.updateAndGet(known -> known == null ? RandomText.of(16) : known));
    }

    /** Gives the screen an id that it had before, or that an adapter has made. */
    public final void identify(String given) {
        id.set(given);
    }

    @Override
    public final void label(String name, String value) {
        run(() -> {
            if (name.length() > LONGEST_LABEL
                    || value.length() > LONGEST_LABEL
                    || (labels().size() >= MOST_LABELS && !labels().containsKey(name))) {
                throw screen.refusal(
                        "have more than " + MOST_LABELS + " labels, or one of more than " + LONGEST_LABEL
                                + " characters",
                        "Use fewer or shorter ones.");
            }
            labels().put(name, value);
        });
    }

    /** The labels, as a live map. Use it from inside the screen. */
    public final Map<String, String> labels() {
        labels = labels == null ? new TreeMap<>() : labels;
        return labels;
    }

    /** An adapter's own state, as a live map. Use it from inside the screen. */
    public final Map<String, String> notes() {
        notes = notes == null ? new TreeMap<>() : notes;
        return notes;
    }

    /** Tells whether the application's last call threw, after which {@link #close} never saves. */
    public final boolean lastCallThrew() {
        return lastCallThrew;
    }

    /** Tells a screen that has been resumed how its last call ended. */
    public final void setLastCallThrew(boolean threw) {
        lastCallThrew = threw;
    }

    /** Tells whether the running save is to end the screen. */
    public final boolean isCompleting() {
        return completeAfterSave;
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
        checkSavesAllowed();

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

    private void checkSavesAllowed() {
        String reason = refusal.get();
        if (reason != null) {
            throw new WorkscopeException(screen + " was not saved, because " + reason);
        }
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
