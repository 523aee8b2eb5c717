package io.github.workscope.internal.beans;

import io.github.workscope.MethodCallScope;
import io.github.workscope.OwnerScope;
import io.github.workscope.UnitOfWork;
import io.github.workscope.ViewModelScope;
import io.github.workscope.internal.registry.ScopeRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.Scope;
import org.springframework.beans.factory.support.AbstractAutowireCapableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;

/** Registers the scopes with the bean factory. It needs no JPA, so scoped beans also resolve where there is none. */
public final class ScopeRegistrar implements BeanFactoryPostProcessor, SmartInitializingSingleton {

    private final ScopeRegistry registry;
    private final Screens screens;
    private final ConfigurableListableBeanFactory beanFactory;

    /** Creates the bean. */
    public ScopeRegistrar(ScopeRegistry registry, Screens screens, ConfigurableListableBeanFactory beanFactory) {
        this.registry = registry;
        this.screens = screens;
        this.beanFactory = beanFactory;
    }

    /** Tells whether a scope's beans live in screens. */
    static boolean isScreenScope(ConfigurableBeanFactory beanFactory, @Nullable String scope) {
        return scope != null && beanFactory.getRegisteredScope(scope) instanceof ScreenScope;
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beanFactory) {

        register(MethodCallScope.NAME, new CallScope(registry, beanFactory));
        register(ViewModelScope.NAME, new ScreenScope(registry, screens, null, beanFactory));
        for (String name : beanFactory.getBeanNamesForType(OwnerScope.class, true, false)) {
            register(name, new ScreenScope(registry, screens, name, beanFactory));
        }
        ObjectFactory<UnitOfWork> currentHandle = () -> ScreenScope.currentHandle(registry);
        beanFactory.registerResolvableDependency(UnitOfWork.class, currentHandle);
        if (beanFactory instanceof AbstractAutowireCapableBeanFactory creator) {
            creator.setInstantiationStrategy(
                    new BoundArguments(creator.getInstantiationStrategy(), new BoundBeans(registry)));
        }
        removeScopedProxies(beanFactory);
    }

    /** Makes each method-call bean's proxy now, so that its scheduled methods and listeners are registered. */
    @Override
    public void afterSingletonsInstantiated() {

        for (String name : beanFactory.getBeanDefinitionNames()) {
            BeanDefinition definition = beanFactory.getBeanDefinition(name);
            if (MethodCallScope.NAME.equals(definition.getScope()) && !definition.isAbstract()) {
                beanFactory.getBean(name);
            }
        }
    }

    private void register(String name, Scope scope) {
        // Spring would replace another scope of the same name without a word.
        if (beanFactory.getRegisteredScope(name) == null) {
            beanFactory.registerScope(name, scope);
        }
    }

    /** Our scopes make their own proxies. Spring's would ask for a new view model on every call. */
    private static void removeScopedProxies(ConfigurableListableBeanFactory beanFactory) {
        BeanDefinitionRegistry definitions = (BeanDefinitionRegistry) beanFactory;
        for (String targetName : beanFactory.getBeanDefinitionNames()) {
            if (!ScopedProxyUtils.isScopedTarget(targetName)) {
                continue;
            }
            BeanDefinition target = beanFactory.getBeanDefinition(targetName);
            if (MethodCallScope.NAME.equals(target.getScope()) || ViewModelScope.NAME.equals(target.getScope())) {
                String name = ScopedProxyUtils.getOriginalBeanName(targetName);
                BeanDefinition proxy = beanFactory.getBeanDefinition(name);
                target.setAutowireCandidate(proxy.isAutowireCandidate());
                target.setPrimary(proxy.isPrimary());
                target.setFallback(proxy.isFallback());
                if (target instanceof AbstractBeanDefinition real && proxy instanceof AbstractBeanDefinition wrapper) {
                    real.setDefaultCandidate(wrapper.isDefaultCandidate());
                }
                definitions.removeBeanDefinition(name);
                definitions.removeBeanDefinition(targetName);
                definitions.registerBeanDefinition(name, target);
            }
        }
    }
}
