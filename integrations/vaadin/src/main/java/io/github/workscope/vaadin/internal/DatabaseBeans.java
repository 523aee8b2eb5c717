package io.github.workscope.vaadin.internal;

import com.vaadin.flow.server.VaadinSession;
import io.github.workscope.internal.spi.ScreenHost;
import jakarta.persistence.EntityManagerFactory;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ReflectionUtils;

/**
 * Binds plain services that use JPA to the screen that they are injected for. Vaadin has no hook around value changes,
 * data providers or {@code UI.access}, so a call from one of them can find its screen only through the bean it calls.
 */
record DatabaseBeans(ConfigurableListableBeanFactory beanFactory) implements ScreenHost {

    @Override
    public boolean binds(Object dependency) {
        return VaadinSession.getCurrent() != null
                && Stream.of(beanFactory.getBeanNamesForType(dependency.getClass()))
                        .anyMatch(
                                name -> beanFactory.getSingleton(name) == dependency && usesJpa(name, new HashSet<>()))
                && hasNoFinalMethods(dependency.getClass());
    }

    private boolean usesJpa(String name, Set<String> visited) {
        return Stream.of(beanFactory.getDependenciesForBean(name))
                .filter(visited::add)
                .anyMatch(used -> isFactory(used) || usesJpa(used, visited));
    }

    private boolean isFactory(String name) {
        return beanFactory.containsBean(name) && beanFactory.isTypeMatch(name, EntityManagerFactory.class);
    }

    /** A final method would run on the proxy, whose fields are empty. */
    private static boolean hasNoFinalMethods(Class<?> type) {
        return Stream.of(ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS))
                .mapToInt(method -> method.getModifiers())
                .noneMatch(flags -> Modifier.isFinal(flags) && !Modifier.isPrivate(flags) && !Modifier.isStatic(flags));
    }
}
