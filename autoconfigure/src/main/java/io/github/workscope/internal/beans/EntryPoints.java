package io.github.workscope.internal.beans;

import io.github.workscope.MethodCallScope;
import io.github.workscope.internal.registry.ScopeRegistry;
import java.lang.reflect.Method;
import java.util.function.Predicate;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.Ordered;
import org.springframework.util.ClassUtils;

/**
 * Adds the advice through which calls and screens are entered. It runs after Spring's own proxies are made, and before the
 * post-processors that register scheduled methods and listeners, so those go through it too.
 */
public final class EntryPoints implements BeanPostProcessor, Ordered {

    private final ScopeRegistry registry;
    private final Calls calls;
    private final ConfiguredCalls configured;
    private final ConfigurableListableBeanFactory beanFactory;

    /** Creates the bean. */
    public EntryPoints(
            ScopeRegistry registry,
            Calls calls,
            ConfiguredCalls configured,
            ConfigurableListableBeanFactory beanFactory) {
        this.registry = registry;
        this.calls = calls;
        this.configured = configured;
        this.beanFactory = beanFactory;
    }

    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE - 100;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        Object result = beanFactory.containsBeanDefinition(name) ? withScopeAdvice(bean, name) : bean;
        if (result instanceof Advised proxy) {
            JoinAdvice.addTo(proxy, registry, beanFactory);
        }
        return result;
    }

    private Object withScopeAdvice(Object bean, String name) {
        BeanDefinition definition = beanFactory.getMergedBeanDefinition(name);
        if (ScopeRegistrar.isScreenScope(beanFactory, definition.getScope())) {
            Advised proxy = Advice.proxyFor(bean, beanFactory.getBeanClassLoader());
            ScreenAdvice.addTo(proxy, name, ScreenScope.currentHandle(registry), beanFactory);
            return proxy;
        }
        Predicate<Method> isCall = null;
        if (MethodCallScope.NAME.equals(definition.getScope())) {
            isCall = CallScope.isProxy(bean) ? method -> true : null;
        } else if (!configured.isEmpty()
                && definition.getRole() != BeanDefinition.ROLE_INFRASTRUCTURE
                && !(bean instanceof FactoryBean<?> || bean instanceof BeanPostProcessor)) {
            isCall = configured.callsOf(ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(bean)));
        }
        if (isCall == null) {
            return bean;
        }
        Advised proxy = Advice.proxyFor(bean, beanFactory.getBeanClassLoader());
        CallAdvice.addTo(proxy, name, isCall, calls, beanFactory);
        return proxy;
    }
}
