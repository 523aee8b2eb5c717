package io.github.workscope.internal.beans;

import io.github.workscope.Savepoint;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.internal.call.RequestSessions;
import io.github.workscope.internal.handles.RootedScreen;
import io.github.workscope.internal.registry.CallOperation;
import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.IdleLimit;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.spi.Ending;
import io.github.workscope.internal.spi.ScopeInfo;
import io.github.workscope.internal.spi.ScopeObserver;
import io.github.workscope.internal.spi.Scopes;
import io.github.workscope.internal.spi.ScreenControl;
import io.github.workscope.internal.spi.ScreenHost;
import io.github.workscope.internal.transaction.Database;
import io.github.workscope.internal.transaction.Databases;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Gives the adapters their face of the core. */
public final class AdapterScopes implements Scopes {

    private final ScopeRegistry registry;
    private final Screens screens;
    private final Databases databases;

    /** Creates the bean. */
    public AdapterScopes(ScopeRegistry registry, Screens screens, Databases databases) {
        this.registry = registry;
        this.screens = screens;
        this.databases = databases;
    }

    @Override
    public ScreenControl open(Class<?> viewModelType, Duration idleTimeout, String property) {
        return new Control(screens.open(viewModelType, new IdleLimit(idleTimeout, property)));
    }

    @Override
    public <T> T build(UnitOfWork screen, Supplier<T> builder, @Nullable Consumer<T> destroy) {
        return screen.call(() -> {
            Frame frame = Objects.requireNonNull(registry.current());
            ScreenOperation owner = Objects.requireNonNull(frame.screen());
            T built = frame.making(new Frame.Maker(owner, null), builder::get);
            if (destroy != null) {
                owner.beans().onDestroy(ClassUtils.getUserClass(built).getName(), () -> destroy.accept(built));
            }
            return built;
        });
    }

    @Override
    public Runnable beginRequest(String name, BooleanSupplier newlyRejected, Supplier<List<Object>> rejectedTargets) {
        List<Database> all = databases.all();
        CallOperation request = registry.beginCall(name);
        request.attach(new RequestSessions(request, all, newlyRejected, rejectedTargets));
        return () -> registry.endCall(request, ScopeEndedException.Reason.COMPLETED);
    }

    @Override
    public Collection<ScopeInfo> all() {
        return Collections.unmodifiableCollection(registry.operations());
    }

    @Override
    public int screenCount() {
        return registry.screenCount();
    }

    @Override
    public @Nullable ScopeInfo currentScreen() {
        Frame frame = registry.current();
        return frame == null ? null : frame.screen();
    }

    @Override
    public void discard(ScopeInfo scope) {
        if (scope instanceof ScreenOperation screen) {
            screen.endWhenFree(ScopeEndedException.Reason.DISCARDED);
        }
    }

    @Override
    public void addHost(ScreenHost host) {
        registry.hosts().add(host);
    }

    @Override
    public void addObserver(ScopeObserver observer) {
        registry.observers().add(observer);
    }

    @Override
    public void removeObserver(ScopeObserver observer) {
        registry.observers().remove(observer);
    }

    @Override
    public void skip(Duration time) {
        registry.skip(time);
    }

    private record Control(RootedScreen<?> screen) implements ScreenControl {

        @Override
        public ScopeInfo info() {
            return screen.operation();
        }

        @Override
        public @Nullable Ending ending() {
            return info().ending();
        }

        @Override
        public Map<String, String> notes() {
            return screen.notes();
        }

        @Override
        public void store() {}

        @Override
        public boolean canStore() {
            return screen.operation().isOutermostTurn();
        }

        @Override
        public Stay enter() {
            return screen.enter();
        }

        @Override
        public Savepoint savepoint() {
            return screen.savepointFromInside();
        }

        @Override
        public void refuseSaves(Supplier<@Nullable String> reason) {
            screen.refuseSaves(reason);
        }

        @Override
        public void afterEnd(Runnable action) {
            screen.operation().afterEnd(action);
        }

        @Override
        public void endWhenFree(ScopeEndedException.Reason reason) {
            screen.operation().endWhenFree(reason);
        }

        @Override
        public void evictIf(BooleanSupplier condition) {
            screen.operation().endIfIdle(ScopeEndedException.Reason.EVICTED, condition);
        }
    }
}
