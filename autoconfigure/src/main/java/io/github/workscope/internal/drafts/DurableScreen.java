package io.github.workscope.internal.drafts;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.internal.handles.ForwardingScreen;
import io.github.workscope.internal.handles.RootedScreen;
import io.github.workscope.internal.handles.StandsForScreen;
import io.github.workscope.internal.registry.CleanUp;
import io.github.workscope.internal.spi.DraftException;
import io.github.workscope.internal.spi.Ending;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.util.ReflectionUtils;

/** A durable screen as the application holds it. It has only the draft's id, and finds the screen for each call. */
final class DurableScreen<T> extends ForwardingScreen<T> {

    private static final Log LOG = LogFactory.getLog(DurableScreen.class);

    private final String id;
    private final Class<T> viewModelType;
    private final Supplier<OwnerKey> owner;
    private final Workings workings;
    private final Residents residents;
    private volatile @Nullable String name;
    private volatile @Nullable T viewModel;
    private volatile @Nullable Ending ending;
    private volatile @Nullable String ownerAtLastEntry;
    private volatile boolean lastStoreFailed;

    /** @param owner gives the owner's key under whichever tenant is current */
    DurableScreen(String id, Class<T> viewModelType, Supplier<OwnerKey> owner, Workings workings, Residents residents) {
        this.id = id;
        this.viewModelType = viewModelType;
        this.owner = owner;
        this.workings = workings;
        this.residents = residents;
    }

    /** Enters the screen. Closing the stay stores the draft. */
    Residents.Entered enter() {
        OwnerKey key = owner.get();
        Residents.Entered entered = residents.enter(id, viewModelType, key, known -> ending = known);
        ownerAtLastEntry = key.key();
        Resident resident = entered.resident();
        name = resident.handle().operation().name();
        return new Residents.Entered(
                resident,
                () -> CleanUp.all(entered.stay()::close, () -> {
                    if (!resident.wasLetGo() && resident.handle().operation().ending() != null) {
                        ending = resident.handle().operation().ending();
                    }
                }));
    }

    /** How it ended for good, as far as this object has seen. */
    @Nullable
    Ending ending() {
        return ending;
    }

    @Override
    protected <R extends @Nullable Object> R forward(Function<UnitOfWork, R> call) {
        return inside(call::apply);
    }

    @Override
    public T viewModel() {
        T known = viewModel;
        if (known == null) {
            Class<?> type = workings.viewModels().typeOf(Objects.requireNonNull(name));
            ProxyFactory factory = new ProxyFactory();
            factory.setTargetClass(type);
            factory.setProxyTargetClass(!type.isInterface());
            if (type.isInterface()) {
                factory.addInterface(type);
            }
            factory.addAdvice(new Dispatch());
            known = viewModelType.cast(factory.getProxy(type.getClassLoader()));
            viewModel = known;
        }
        return known;
    }

    @Override
    public <B> B getBean(Class<B> type) {
        return inside(handle -> {
            B bean = handle.getBean(type);
            return handle.isRoot(bean) && type.isInstance(viewModel()) ? type.cast(viewModel()) : bean;
        });
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public void discard() {
        end(ScopeEndedException.Reason.DISCARDED);
    }

    @Override
    public void close() {
        if (workings.settings().saveOnClose() && !lastStoreFailed && isOpen()) {
            super.close();
        } else {
            end(ScopeEndedException.Reason.CLOSED);
        }
    }

    @Override
    public boolean isOpen() {
        Resident held = held();
        if (held != null || ending != null) {
            return held != null && held.handle().isOpen();
        }
        DraftRow row = workings.store().query(table -> table.read(id, null));
        return row != null && row.ended() == null;
    }

    @Override
    public boolean isBusy() {
        return residents.isBusy(id);
    }

    @Override
    public String toString() {
        return "Screen '" + name + "'";
    }

    private void end(ScopeEndedException.Reason reason) {
        Resident held = held();
        if (held != null && !held.wasLetGo()) {
            held.handle().operation().end(reason);
        } else if (ending == null) {
            try {
                Ending ended = residents.end(id, owner.get(), reason);
                ending = ended;
                if (ended.reason() == ScopeEndedException.Reason.CLOSED && ended.lostWork()) {
                    LOG.warn(ended.explanation().get());
                }
            } catch (DraftException e) {
                // Under the same tenant, an unknown row has been deleted since, or was never written.
                if (e.kind() != DraftException.Kind.UNKNOWN
                        || !owner.get().key().equals(ownerAtLastEntry)) {
                    throw e;
                }
            }
        }
    }

    private @Nullable Resident held() {
        Resident resident = residents.find(id);
        return resident != null && resident.handle().operation().isHeld() ? resident : null;
    }

    /** If both the call and the storing fail, the caller must learn of the second: it decides what became of the edits. */
    private <R extends @Nullable Object, X extends Throwable> R inside(Call<R, X> call) throws X {
        Residents.Entered entered = enter();
        lastStoreFailed = true;
        R result;
        try {
            result = call.on(entered.resident().handle());
        } catch (Throwable failure) {
            try {
                entered.stay().close();
                lastStoreFailed = false;
            } catch (RuntimeException notStored) {
                notStored.addSuppressed(failure);
                throw notStored;
            }
            throw failure;
        }
        entered.stay().close();
        lastStoreFailed = false;
        return result;
    }

    private interface Call<R extends @Nullable Object, X extends Throwable> {
        @NullUnmarked
        R on(RootedScreen<?> handle) throws X;
    }

    /** Passes each call on the root view model to the one that is in memory then. */
    private final class Dispatch implements MethodInterceptor, StandsForScreen {

        @Override
        public Screen<?> screen() {
            return DurableScreen.this;
        }

        @Override
        public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
            Method method = invocation.getMethod();
            if (ReflectionUtils.isToStringMethod(method)) {
                return "The view model of " + DurableScreen.this;
            }
            if (method.getName().equals("close")
                    && method.getParameterCount() == 0
                    && viewModel() instanceof AutoCloseable) {
                close();
                return null;
            }
            return DurableScreen.this.<@Nullable Object, Throwable>inside(handle -> {
                Object result =
                        AopUtils.invokeJoinpointUsingReflection(handle.viewModel(), method, invocation.getArguments());
                return result != null && handle.isRoot(result) ? viewModel() : result;
            });
        }
    }
}
