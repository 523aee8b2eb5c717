package io.github.workscope.internal.beans;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.support.InstantiationStrategy;
import org.springframework.beans.factory.support.RootBeanDefinition;

/** Binds constructor and factory-method arguments, which a lambda may capture without ever storing them in a field. */
record BoundArguments(InstantiationStrategy delegate, BoundBeans boundBeans) implements InstantiationStrategy {

    @Override
    public Object instantiate(RootBeanDefinition definition, @Nullable String name, BeanFactory owner) {
        return delegate.instantiate(definition, name, owner);
    }

    @Override
    @SuppressWarnings("NullAway") // Spring passes null for optional arguments, though its signature does not say so.
    public Object instantiate(
            RootBeanDefinition definition,
            @Nullable String name,
            BeanFactory owner,
            Constructor<?> constructor,
            Object... arguments) {
        return delegate.instantiate(definition, name, owner, constructor, bind(constructor, arguments, name));
    }

    @Override
    public Object instantiate(
            RootBeanDefinition definition,
            @Nullable String name,
            BeanFactory owner,
            @Nullable Object factoryBean,
            Method factoryMethod,
            @Nullable Object... arguments) {
        return delegate.instantiate(
                definition, name, owner, factoryBean, factoryMethod, bind(factoryMethod, arguments, name));
    }

    @Override
    public Class<?> getActualBeanClass(RootBeanDefinition definition, @Nullable String name, BeanFactory owner) {
        return delegate.getActualBeanClass(definition, name, owner);
    }

    private @Nullable Object[] bind(Executable executable, @Nullable Object[] arguments, @Nullable String name) {
        @Nullable Object[] result = arguments;
        for (int i = 0; i < arguments.length; i++) {
            Object bound = boundBeans.bind(arguments[i], name);
            if (bound != arguments[i] && executable.getParameterTypes()[i].isInstance(bound)) {
                // Spring may keep the array it passed, for the next instance.
                result = result == arguments ? arguments.clone() : result;
                result[i] = bound;
            }
        }
        return result;
    }
}
