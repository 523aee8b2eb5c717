package io.github.workscope.internal.beans;

import io.github.workscope.Change;
import io.github.workscope.Resolution;
import io.github.workscope.Savepoint;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.registry.Body;
import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.Operation;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.session.Draft;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.transaction.interceptor.DefaultTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.util.Assert;

/** A screen as the application sees it. Each method enters the screen, asks its draft, and leaves. */
public sealed class Unit implements UnitOfWork permits RootedUnit {

    private static final TransactionAttribute PLAIN_SAVE =
            Calls.rollingBackOnAnything(new DefaultTransactionAttribute());

    private final Operation screen;
    private final Screens screens;
    private boolean lastCallThrew;
    private boolean completeAfterSave;
    private Supplier<@Nullable String> refusal = () -> null;

    Unit(Operation screen, Screens screens) {
        this.screen = screen;
        this.screens = screens;
    }

    static Unit of(Operation screen) {
        return (Unit) Objects.requireNonNull(screen.handle());
    }

    /** The screen's lifecycle. */
    public final Operation operation() {
        return screen;
    }

    /** Enters the screen until the frame is closed, for adapters whose entry and exit are separate callbacks. */
    public final Frame enter() {
        Frame frame = screens.registry().enter(screen);
        try {
            // A screen that is being discarded runs its destroy callbacks on whatever thread ends it.
            if (screen.ending() == null) {
                draft().checkTenant();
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
        String name = screens.beanName(type);
        ConfigurableListableBeanFactory beanFactory = screens.beanFactory();
        try (Frame frame = enter()) {
            Object bean = screen.beans().get(name);
            if (bean == null) {
                bean = frame.making(new Frame.Maker(screen, null), () -> beanFactory.getBean(name, type));
                bean = BoundBeans.bindAny(bean, type, this);
                if (BeanDefinition.SCOPE_PROTOTYPE.equals(screens.scopeOf(name))) {
                    screen.beans().put(name, bean);
                }
            }
            return type.cast(bean);
        }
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
            return List.copyOf(draft().changes());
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
            draft().refresh();
        }
    }

    @Override
    public final void revert() {
        run(() -> draft().revert());
    }

    @Override
    public final void resolve(Object entity, Resolution resolution) {
        Assert.notNull(entity, "The entity to resolve must not be null");
        Assert.notNull(resolution, "The resolution must not be null");
        run(() -> draft().resolve(entity, resolution));
    }

    @Override
    public final Savepoint savepoint() {
        try (Frame frame = enter()) {
            Runnable rollback = draft().savepoint();
            return () -> run(rollback);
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
                if (screens.settings().saveOnClose() && !lastCallThrew) {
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
    final <R extends @Nullable Object, X extends Throwable> R invoke(Body<R, X> body) throws X {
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
    final <R extends @Nullable Object, X extends Throwable> R save(TransactionAttribute attribute, Body<R, X> work)
            throws X {
        String savesRefused = refusal.get();
        if (savesRefused != null) {
            throw new WorkscopeException(screen + " was not saved, because " + savesRefused);
        }
        Draft draft = draft();
        boolean outermost = !draft.isSaving();
        try {
            return draft.save(attribute, this, work, () -> {
                if (completeAfterSave) {
                    screen.end(ScopeEndedException.Reason.COMPLETED);
                }
            });
        } finally {
            completeAfterSave &= !outermost;
        }
    }

    /** Tells whether this thread is already working for this screen, perhaps in an independent transaction. */
    final boolean isNearest() {
        Frame frame = screens.registry().current();
        return frame != null && frame.nearestScreen() == screen;
    }

    final ScopeRegistry registry() {
        return screens.registry();
    }

    private Draft draft() {
        return (Draft) screen.work();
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
}
