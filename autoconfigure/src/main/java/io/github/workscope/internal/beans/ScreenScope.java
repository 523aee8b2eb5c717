package io.github.workscope.internal.beans;

import io.github.workscope.OwnerScope;
import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.handles.ScreenHandle;
import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.registry.ScreenOperation;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.config.Scope;

/** The {@code viewmodel} scope, and the scopes named by an {@link OwnerScope}: their beans live in a screen. */
final class ScreenScope implements Scope {

    private final ScopeRegistry registry;
    private final Screens screens;
    private final BeanFactory beanFactory;
    private final @Nullable String ownerScope;

    /**
     * Creates a scope.
     *
     * @param ownerScope the name of the {@link OwnerScope} bean that chooses the screen, or null to use the current one
     */
    ScreenScope(ScopeRegistry registry, Screens screens, @Nullable String ownerScope, BeanFactory beanFactory) {
        this.registry = registry;
        this.beanFactory = beanFactory;
        this.screens = screens;
        this.ownerScope = ownerScope;
    }

    /** Returns the unit that a bean being built here would get. */
    static ScreenHandle currentHandle(ScopeRegistry registry) {
        Frame frame = registry.current();
        ScreenOperation screen = frame == null ? null : frame.screen();
        if (screen == null) {
            throw new WorkscopeException(
                    "A UnitOfWork was asked for outside any screen, so there is none to give. Inject it into"
                            + " a bean with @Scope(\"viewmodel\"), or inject Workscopes and open one.");
        }
        return ScreenHandle.of(screen);
    }

    @Override
    public Object get(String name, ObjectFactory<?> factory) {
        ScreenHandle handle = handle(name);
        if (handle == null) {
            UnitOfWork hosting = registry.hosts().screenFor(name);
            return hosting != null
                    ? hosting.call(() -> get(name, factory))
                    : screens.openRooted(name, () -> get(name, factory)).viewModel();
        }
        try (Frame frame = handle.enter()) {
            ScreenOperation screen = handle.operation();
            Object bean = screen.beans().get(name);
            if (bean == null) {
                bean = frame.making(new Frame.Maker(screen, null), factory::getObject);
                screen.beans().put(name, bean);
            }
            return bean;
        }
    }

    @Override
    public @Nullable Object remove(String name) {
        ScreenHandle handle = handle(name);
        return handle == null
                ? null
                : handle.<@Nullable Object>call(() -> handle.operation().beans().remove(name));
    }

    @Override
    public void registerDestructionCallback(String name, Runnable callback) {
        currentHandle(registry).operation().beans().onDestroy(name, callback);
    }

    private @Nullable ScreenHandle handle(String beanName) {
        if (ownerScope == null) {
            Frame frame = registry.current();
            return frame == null || frame.screen() == null ? null : currentHandle(registry);
        }
        Object owner = beanFactory.getBean(ownerScope, OwnerScope.class).owner().get();
        if (owner == null) {
            throw new WorkscopeException(
                    "Bean '" + beanName + "' has scope '" + ownerScope + "', which has no owner at the"
                            + " moment. It was not created. Ask for it while there is one; a singleton can use an ObjectProvider.");
        }
        return (ScreenHandle) screens.ownedBy(owner);
    }
}
