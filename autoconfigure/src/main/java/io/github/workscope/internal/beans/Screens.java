package io.github.workscope.internal.beans;

import io.github.workscope.Drafts;
import io.github.workscope.Durable;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.ViewModelScope;
import io.github.workscope.WorkscopeException;
import io.github.workscope.Workscopes;
import io.github.workscope.internal.handles.NestedScreen;
import io.github.workscope.internal.handles.RootedScreen;
import io.github.workscope.internal.handles.ScreenHandle;
import io.github.workscope.internal.handles.StandsForScreen;
import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.IdleLimit;
import io.github.workscope.internal.registry.Owners;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.screen.ScreenSessions;
import io.github.workscope.internal.screen.ScreenSessionsFactory;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.spi.Ending;
import io.github.workscope.internal.spi.OwnedScreens;
import io.github.workscope.internal.spi.Visitor;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** Opens screens and calls for the application. */
public final class Screens implements Workscopes {

    private final ScopeRegistry registry;
    private final ScreenSessionsFactory sessions;
    private final Calls calls;
    private final ConfigurableListableBeanFactory beanFactory;
    private final ScreenSettings settings;
    private final ScreenBeans beans;
    private final Owners owners = new Owners();
    private final Map<String, Boolean> durable = new ConcurrentHashMap<>();

    /** Creates the bean. */
    public Screens(
            ScopeRegistry registry,
            ScreenSessionsFactory sessions,
            Calls calls,
            ConfigurableListableBeanFactory beanFactory,
            ScreenSettings settings) {
        this.registry = registry;
        this.sessions = sessions;
        this.calls = calls;
        this.beanFactory = beanFactory;
        this.settings = settings;
        this.beans = new ScreenBeans(registry, beanFactory);
    }

    @Override
    public <T> Screen<T> open(Class<T> viewModelType) {
        return open(viewModelType, settings.idleLimit());
    }

    /** Opens a screen with an idle limit of its own. */
    <T> RootedScreen<T> open(Class<T> viewModelType, IdleLimit idleLimit) {
        String name = rootName(viewModelType);
        return openRooted(name, idleLimit, () -> beanFactory.getBean(name, viewModelType));
    }

    /** Tells whether a view model is {@link Durable}. */
    public boolean isDurable(String name) {
        return durable.computeIfAbsent(
                name, key -> beanFactory.findAnnotationOnBean(name, Durable.class, false) != null);
    }

    /** Returns the name of the view model of a type, or throws if there is none. */
    public String rootName(Class<?> viewModelType) {
        String name = beans.beanName(viewModelType);
        if (!ViewModelScope.NAME.equals(beans.scopeOf(name))) {
            throw new WorkscopeException("Bean '" + name + "' cannot be the root of a screen, because its scope is '"
                    + beans.scopeOf(name) + "'. Nothing was opened. Give it @Scope(\"viewmodel\"), or use"
                    + " workscopes.open().getBean(...).");
        }
        return name;
    }

    @Override
    public <T> void use(Class<T> viewModelType, Consumer<T> work) {
        RootedScreen<T> screen = open(viewModelType, settings.idleLimit());
        try {
            work.accept(screen.viewModel());
            // If the work ended the screen, nothing is left to do. If the screen lost its edits, complete() throws to
            // say so.
            Ending ending = screen.operation().ending();
            if (ending == null || ending.lostWork()) {
                screen.complete();
            }
        } finally {
            screen.operation().endWhenFree(ScopeEndedException.Reason.DISCARDED);
        }
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> Screen<T> screenOf(T viewModel) {
        int standing = viewModel instanceof Advised proxy ? Advice.indexOf(proxy, StandsForScreen.class) : -1;
        if (standing >= 0) {
            return (Screen<T>) ((StandsForScreen) ((Advised) viewModel).getAdvisors()[standing].getAdvice()).screen();
        }
        ScreenHandle handle = ScreenAdvice.handleOf(viewModel);
        Frame frame = registry.current();
        ScreenOperation current = frame == null ? null : frame.nearestScreen();
        if (handle == null && current != null) {
            // Inside its own methods, a view model has only its raw self to pass.
            for (String name : current.beans().names()) {
                Object proxy = current.beans().get(name);
                if (proxy != null && AopProxyUtils.getSingletonTarget(proxy) == viewModel) {
                    return screenOf((T) proxy);
                }
            }
        }
        if (handle == null) {
            throw new WorkscopeException("This " + viewModel.getClass().getSimpleName()
                    + " belongs to no screen. Pass a bean" + " with @Scope(\"viewmodel\") as Spring returned it.");
        }
        return handle instanceof RootedScreen<?> rooted && rooted.isRoot(viewModel)
                ? (Screen<T>) rooted
                : new NestedScreen<>(handle, viewModel);
    }

    @Override
    public UnitOfWork open() {
        return ScreenHandle.of(openScreen("unit of work", settings.idleLimit(), this::plainHandle));
    }

    @Override
    public UnitOfWork ownedBy(Object owner) {
        String name = "owned by " + ClassUtils.getShortName(ClassUtils.getUserClass(owner));
        return ScreenHandle.of(owners.of(owner, () -> openScreen(name, settings.idleLimit(), this::plainHandle)));
    }

    @Override
    public Drafts draftsOf(String owner) {
        Assert.hasText(owner, "The owner must have a name");
        return beanFactory.getBean(OwnedScreens.class).draftsOf(Visitor.named(owner));
    }

    @Override
    public void runAndCommit(Runnable work) {
        calls.runIndependently("runAndCommit", Body.of(work));
    }

    @Override
    public <R extends @Nullable Object> R callAndCommit(Supplier<R> work) {
        return calls.runIndependently("callAndCommit", work::get);
    }

    /** Opens a screen and builds its root inside it. */
    <T> RootedScreen<T> openRooted(String name, Supplier<T> root) {
        return openRooted(name, settings.idleLimit(), root);
    }

    /** The same, with an idle limit of its own. */
    public <T> RootedScreen<T> openRooted(String name, IdleLimit idleLimit, Supplier<T> root) {
        ScreenOperation screen = openScreen(
                name,
                idleLimit,
                (opened, own) -> new RootedScreen<T>(opened, own, registry, beans, settings.saveOnClose()));
        @SuppressWarnings("unchecked")
        RootedScreen<T> handle = (RootedScreen<T>) ScreenHandle.of(screen);
        try (Frame frame = registry.enter(screen)) {
            try {
                handle.setRoot(root.get());
            } catch (RuntimeException | Error e) {
                screen.end(ScopeEndedException.Reason.DISCARDED);
                throw e;
            }
            registry.observers().built(screen);
        }
        return handle;
    }

    private ScreenHandle plainHandle(ScreenOperation screen, ScreenSessions own) {
        return new ScreenHandle(screen, own, registry, beans, settings.saveOnClose());
    }

    private ScreenOperation openScreen(
            String name, IdleLimit idleLimit, BiFunction<ScreenOperation, ScreenSessions, ScreenHandle> handle) {
        return registry.openScreen(name, idleLimit, screen -> {
            ScreenSessions own = sessions.create(screen);
            screen.attach(own);
            screen.setHandle(handle.apply(screen, own));
        });
    }
}
