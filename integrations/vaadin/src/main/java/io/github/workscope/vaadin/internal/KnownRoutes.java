package io.github.workscope.vaadin.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Reads each route's dependencies once. */
final class KnownRoutes {

    private final ConfigurableListableBeanFactory beanFactory;
    private final Map<Class<?>, RouteBeans> known = new ConcurrentHashMap<>();

    KnownRoutes(ConfigurableListableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    RouteBeans beansOf(Class<?> route) {
        return known.computeIfAbsent(route, type -> new RouteBeans(beanFactory, type));
    }
}
