package io.github.workscope.internal.beans;

import io.github.workscope.MethodCallScope;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.transaction.Outside;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.ClassUtils;

/**
 * Decides who owns a bean that is built while a scope is current. A prototype made for a scoped bean belongs to the
 * scope. A singleton belongs to none, and is built outside them all.
 */
public final class BeanOwnership implements InstantiationAwareBeanPostProcessor, PriorityOrdered {

    private final ScopeRegistry registry;

    private final ConfigurableListableBeanFactory beanFactory;
    private final BoundBeans boundBeans;
    private final Map<String, Runnable> singletonsOutside = new ConcurrentHashMap<>();
    private final Map<List<Class<?>>, Boolean> hidesSettings = new ConcurrentHashMap<>();

    /** Creates the bean. */
    public BeanOwnership(ScopeRegistry registry, ConfigurableListableBeanFactory beanFactory) {
        this.registry = registry;

        this.beanFactory = beanFactory;
        this.boundBeans = new BoundBeans(registry);
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public @Nullable Object postProcessBeforeInstantiation(Class<?> type, String name) {
        Frame frame = registry.current();
        if (frame != null
                && (frame.screen() != null || frame.call() != null)
                && beanFactory instanceof DefaultSingletonBeanRegistry singletons
                && singletons.isSingletonCurrentlyInCreation(name)) {
            singletonsOutside.put(name, Outside.leave(registry));
            // No post-processor hears of a failed creation, but Spring then destroys what was registered for the name.
            singletons.registerDisposableBean(name, () -> comeBack(name));
        }
        return null;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        boundBeans.bindFields(bean, name);
        return bean;
    }

    /** Returning null for a method-call instance keeps the other post-processors from seeing it. */
    @Override
    public @Nullable Object postProcessAfterInitialization(Object bean, String name) {
        Frame frame = registry.current();
        if (frame == null || !beanFactory.containsBeanDefinition(name)) {
            return bean;
        }
        comeBack(name);
        Frame.Maker maker = frame.maker();
        BeanDefinition definition = beanFactory.getMergedBeanDefinition(name);
        if (maker != null && definition.isPrototype()) {
            maker.operation().beans().onDestroy(name, () -> beanFactory.destroyBean(name, bean));
            if (maker.requester() != null) {
                beanFactory.registerDependentBean(name, maker.requester());
            }
        }
        if (!MethodCallScope.NAME.equals(definition.getScope()) || CallScope.isProxy(bean)) {
            return bean;
        }
        return isAsDeclared(bean, name, definition) ? null : bean;
    }

    private void comeBack(String name) {
        Runnable back = singletonsOutside.isEmpty() ? null : singletonsOutside.remove(name);
        if (back != null) {
            back.run();
        }
    }

    /** The proxy has only the advice of the declared type, so an instance of another class needs its own. */
    private boolean isAsDeclared(Object bean, String name, BeanDefinition definition) {
        Class<?> actual = ClassUtils.getUserClass(bean);
        if (definition.getFactoryMethodName() == null) {
            return true;
        }
        Class<?> declared = definition instanceof RootBeanDefinition root && root.getResolvedFactoryMethod() != null
                ? root.getResolvedFactoryMethod().getReturnType()
                : actual;
        if (declared != actual
                && hidesSettings.computeIfAbsent(
                        List.of(declared, actual),
                        types -> DeclaredTransactions.hasSettingsHiddenBy(declared, actual))) {
            throw new WorkscopeException(
                    "Bean '" + name + "' is declared as " + declared.getSimpleName() + ", which hides the"
                            + " @Transactional settings of " + actual.getSimpleName()
                            + " until its call has begun. The call did"
                            + " nothing. Declare its @Bean method to return " + actual.getSimpleName() + ".");
        }
        return declared == actual;
    }
}
