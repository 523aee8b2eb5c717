package io.github.workscope.vaadin.internal;

import io.github.workscope.Durable;
import io.github.workscope.MethodCallScope;
import io.github.workscope.ViewModelScope;
import io.github.workscope.WorkscopeException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.util.ClassUtils;

/**
 * What Spring would inject into one route, directly or through other beans. That has to be known before the route is
 * built, because a route without a view model must go on committing as it does without Workscope.
 */
final class RouteBeans {

    private final ConfigurableListableBeanFactory beanFactory;
    private final Class<?> route;
    private final Map<String, Optional<Class<?>>> viewModelByBean = new HashMap<>();
    private final List<String> longLived = new ArrayList<>();
    private final List<Class<?>> durable = new ArrayList<>();
    private final Optional<Class<?>> viewModel;

    RouteBeans(ConfigurableListableBeanFactory beanFactory, Class<?> route) {
        this.beanFactory = beanFactory;
        this.route = route;
        Optional<Class<?>> first = firstAmong(InjectedTypes.of(route, null));
        this.viewModel = durable.isEmpty() ? first : Optional.of(durable.getFirst());
        for (String name : beanFactory.getBeanNamesForType(route)) {
            if (typeOf(name) == route && (viewModel.isPresent() || hasScope(name, ViewModelScope.NAME))) {
                requirePrototype(name);
            }
        }
    }

    /**
     * The first view model, which becomes the root of the route's screen. A durable one goes before the others, because
     * opening the screen refuses only a durable root.
     */
    Optional<Class<?>> viewModel() {
        return viewModel;
    }

    /** Creates the beans of the UI or the session. Built inside the screen, they would be bound to it and fail after it. */
    void createLongLived() {
        longLived.forEach(beanFactory::getBean);
    }

    private Optional<Class<?>> firstAmong(List<Class<?>> wanted) {
        List<Class<?>> found = new ArrayList<>();
        for (Class<?> type : wanted) {
            for (String name : beanFactory.getBeanNamesForType(type)) {
                if (!viewModelByBean.containsKey(name)) {
                    // The first entry ends a cycle of dependencies.
                    viewModelByBean.put(name, Optional.empty());
                    viewModelByBean.put(name, visit(name));
                }
                viewModelByBean.getOrDefault(name, Optional.empty()).ifPresent(found::add);
            }
        }
        return found.stream().findFirst();
    }

    private Optional<Class<?>> visit(String name) {
        if (!beanFactory.containsBeanDefinition(name) || hasScope(name, MethodCallScope.NAME)) {
            return Optional.empty();
        }
        BeanDefinition definition = beanFactory.getMergedBeanDefinition(name);
        if (definition.isSingleton() || !definition.isAutowireCandidate()) {
            return Optional.empty();
        }
        Method factory = definition instanceof RootBeanDefinition root ? root.getResolvedFactoryMethod() : null;
        Optional<Class<?>> held = firstAmong(InjectedTypes.of(typeOf(name), factory));
        if (hasScope(name, ViewModelScope.NAME)) {
            if (beanFactory.findAnnotationOnBean(name, Durable.class, false) != null) {
                durable.add(typeOf(name));
            }
            return Optional.of(typeOf(name));
        }
        if (held.isPresent()) {
            requirePrototype(name);
        } else if (!definition.isPrototype()) {
            longLived.add(name);
        }
        return held;
    }

    private void requirePrototype(String name) {
        BeanDefinition definition = beanFactory.getMergedBeanDefinition(name);
        if (!definition.isPrototype()) {
            throw new WorkscopeException("Route " + route.getSimpleName() + " was not opened, because bean '" + name
                    + "' has scope '" + definition.getScope() + "'. A route's screen lasts for one navigation, and so"
                    + " must the components that hold its view models. Make '" + name + "' a prototype, and keep"
                    + " @Scope(\"viewmodel\") for the presenters and view models that it injects.");
        }
    }

    private boolean hasScope(String name, String scope) {
        return scope.equals(beanFactory.getMergedBeanDefinition(name).getScope());
    }

    private Class<?> typeOf(String name) {
        return ClassUtils.getUserClass(Objects.requireNonNullElse(beanFactory.getType(name), Object.class));
    }
}
