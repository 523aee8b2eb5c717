package io.github.workscope.internal.beans;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.ViewModelScope;
import io.github.workscope.WorkscopeException;
import io.github.workscope.Workscopes;
import io.github.workscope.internal.registry.Body;
import io.github.workscope.internal.registry.Ending;
import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.IdleLimit;
import io.github.workscope.internal.registry.Operation;
import io.github.workscope.internal.registry.Owners;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.session.Sessions;
import io.github.workscope.internal.session.TestTransactions;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.util.ClassUtils;

/** Opens screens and calls for the application, and for the adapters. */
public final class Screens implements Workscopes {

    private final ScopeRegistry registry;
    private final Sessions sessions;
    private final Calls calls;
    private final ConfigurableListableBeanFactory beanFactory;
    private final ScreenSettings settings;
    private final Owners owners = new Owners();

    /** Creates the bean. */
    public Screens(
            ScopeRegistry registry,
            Sessions sessions,
            Calls calls,
            ConfigurableListableBeanFactory beanFactory,
            ScreenSettings settings) {
        this.registry = registry;
        this.sessions = sessions;
        this.calls = calls;
        this.beanFactory = beanFactory;
        this.settings = settings;
    }

    @Override
    public <T> Screen<T> open(Class<T> viewModelType) {
        return open(viewModelType, settings.idleLimit());
    }

    /** Opens a screen with an idle limit of its own. */
    public <T> RootedUnit<T> open(Class<T> viewModelType, IdleLimit idleLimit) {
        String name = beanName(viewModelType);
        if (!ViewModelScope.NAME.equals(scopeOf(name))) {
            throw new WorkscopeException("Bean '" + name + "' cannot be the root of a screen, because its scope is '"
                    + scopeOf(name) + "'. Nothing was opened. Give it @Scope(\"viewmodel\"), or use"
                    + " workscopes.open().getBean(...).");
        }
        return openRooted(name, idleLimit, () -> beanFactory.getBean(name, viewModelType));
    }

    @Override
    public <T> void use(Class<T> viewModelType, Consumer<T> work) {
        RootedUnit<T> screen = open(viewModelType, settings.idleLimit());
        try {
            work.accept(screen.viewModel());
            // Work that ended the screen itself has made its choice. A screen that expired must not pass for saved.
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
        Unit unit = ScreenAdvice.unitOf(viewModel);
        Frame frame = registry.current();
        Operation current = frame == null ? null : frame.nearestScreen();
        if (unit == null && current != null) {
            // Inside its own methods, a view model has only its raw self to pass.
            for (String name : current.beans().names()) {
                Object proxy = current.beans().get(name);
                if (proxy != null && AopProxyUtils.getSingletonTarget(proxy) == viewModel) {
                    return screenOf((T) proxy);
                }
            }
        }
        if (unit == null) {
            throw new WorkscopeException("This " + viewModel.getClass().getSimpleName()
                    + " belongs to no screen. Pass a bean" + " with @Scope(\"viewmodel\") as Spring returned it.");
        }
        return unit instanceof RootedUnit<?> rooted && rooted.isRoot(viewModel)
                ? (Screen<T>) rooted
                : new NestedScreen<>(unit, viewModel);
    }

    @Override
    public UnitOfWork open() {
        return Unit.of(openScreen("unit of work", settings.idleLimit(), screen -> new Unit(screen, this)));
    }

    @Override
    public UnitOfWork ownedBy(Object owner) {
        String name = "owned by " + ClassUtils.getShortName(ClassUtils.getUserClass(owner));
        return Unit.of(owners.of(
                owner, () -> openScreen(name, settings.idleLimit(), screen -> new Unit(screen, this))));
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
    <T> RootedUnit<T> openRooted(String name, IdleLimit idleLimit, Supplier<T> root) {
        Operation screen = openScreen(name, idleLimit, opened -> new RootedUnit<T>(opened, this));
        @SuppressWarnings("unchecked")
        RootedUnit<T> unit = (RootedUnit<T>) Unit.of(screen);
        try (Frame frame = registry.enter(screen)) {
            try {
                unit.setRoot(root.get());
            } catch (RuntimeException | Error e) {
                screen.end(ScopeEndedException.Reason.DISCARDED);
                throw e;
            }
            registry.observers().built(screen);
        }
        return unit;
    }

    /** Chooses among the beans of a type as injection does, without creating any. */
    String beanName(Class<?> type) {
        List<String> names = Arrays.stream(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beanFactory, type))
                .toList();
        for (Predicate<AbstractBeanDefinition> preferred : List.<Predicate<AbstractBeanDefinition>>of(
                AbstractBeanDefinition::isAutowireCandidate,
                AbstractBeanDefinition::isPrimary,
                definition -> !definition.isFallback(),
                AbstractBeanDefinition::isDefaultCandidate)) {
            List<String> narrowed = names.size() < 2
                    ? names
                    : names.stream()
                            .filter(name -> preferred.test(definition(name)))
                            .toList();
            names = narrowed.isEmpty() ? names : narrowed;
        }
        if (names.size() != 1) {
            throw names.isEmpty()
                    ? new NoSuchBeanDefinitionException(type)
                    : new NoUniqueBeanDefinitionException(type, names);
        }
        return names.get(0);
    }

    String scopeOf(String name) {
        AbstractBeanDefinition definition = definition(name);
        return definition.isSingleton()
                ? BeanDefinition.SCOPE_SINGLETON
                : Objects.requireNonNull(definition.getScope());
    }

    ScopeRegistry registry() {
        return registry;
    }

    Sessions sessions() {
        return sessions;
    }

    ConfigurableListableBeanFactory beanFactory() {
        return beanFactory;
    }

    ScreenSettings settings() {
        return settings;
    }

    private AbstractBeanDefinition definition(String name) {
        try {
            return (AbstractBeanDefinition) beanFactory.getMergedBeanDefinition(name);
        } catch (NoSuchBeanDefinitionException registeredAsInstance) {
            return new RootBeanDefinition();
        }
    }

    private Operation openScreen(String name, IdleLimit idleLimit, Function<Operation, Unit> unit) {
        return registry.openScreen(name, idleLimit, screen -> {
            TestTransactions.checkNotInside(screen);
            screen.attach(sessions.draft(screen), unit.apply(screen));
        });
    }
}
