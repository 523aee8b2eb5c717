package io.github.workscope.internal.checks;

import io.github.workscope.MethodCallScope;
import io.github.workscope.ViewModelScope;
import io.github.workscope.internal.beans.ScopeRegistrar;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.CannotLoadBeanClassException;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/** What the bean definitions say about scopes and types. It creates no bean. */
final class Definitions {

    /** How long a bean lives. */
    enum Life {
        SINGLETON,
        PROTOTYPE,
        CALL,
        VIEW_MODEL,
        /** In the screen of an {@code OwnerScope}. */
        OWNED,
        OTHER;

        boolean isInScreen() {
            return this == VIEW_MODEL || this == OWNED;
        }
    }

    private final ConfigurableListableBeanFactory beanFactory;
    private final Map<String, Life> lives = new LinkedHashMap<>();
    private final Map<String, Class<?>> types = new HashMap<>();

    Definitions(ConfigurableListableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
        for (String name : beanFactory.getBeanDefinitionNames()) {
            BeanDefinition definition = definition(name);
            if (!definition.isAbstract()) {
                lives.put(name, lifeOf(definition));
            }
        }
    }

    /** The name that the user gave a bean, which a scoped proxy takes over from its target. */
    static String givenName(String name) {
        return ScopedProxyUtils.isScopedTarget(name) ? ScopedProxyUtils.getOriginalBeanName(name) : name;
    }

    ConfigurableListableBeanFactory beanFactory() {
        return beanFactory;
    }

    Set<String> names() {
        return lives.keySet();
    }

    List<String> names(Predicate<Life> wanted) {
        List<String> names = new ArrayList<>();
        lives.forEach((name, life) -> {
            if (wanted.test(life)) {
                names.add(name);
            }
        });
        return names;
    }

    List<String> scoped() {
        return names(life -> life == Life.CALL || life.isInScreen());
    }

    Life life(String name) {
        return lives.getOrDefault(name, Life.OTHER);
    }

    String scope(String name) {
        return life(name) == Life.SINGLETON
                ? BeanDefinition.SCOPE_SINGLETON
                : String.valueOf(definition(name).getScope());
    }

    /** Begins a sentence about a bean. */
    String describe(String name) {
        return "Bean '" + givenName(name) + "' (" + scope(name) + ")";
    }

    BeanDefinition definition(String name) {
        return beanFactory.getMergedBeanDefinition(name);
    }

    /** The declared class, or {@code Object} if only an instance could tell. */
    Class<?> type(String name) {
        return types.computeIfAbsent(name, this::declaredType);
    }

    /** Tells whether the scope of that name is registered, and is Workscope's. */
    boolean isOurScope(String scope) {
        Object registered = beanFactory.getRegisteredScope(scope);
        return registered != null
                && registered.getClass().getPackageName().equals(ScopeRegistrar.class.getPackageName());
    }

    private Class<?> declaredType(String name) {
        try {
            return ClassUtils.getUserClass(Objects.requireNonNullElse(beanFactory.getType(name, false), Object.class));
        } catch (CannotLoadBeanClassException reportedBySpringIfUsed) {
            return Object.class;
        }
    }

    private Life lifeOf(BeanDefinition definition) {
        String scope = definition.getScope();
        if (scope == null || definition.isSingleton()) {
            return Life.SINGLETON;
        }
        if (!isOurScope(scope)) {
            return definition.isPrototype() ? Life.PROTOTYPE : Life.OTHER;
        }
        return switch (scope) {
            case MethodCallScope.NAME -> Life.CALL;
            case ViewModelScope.NAME -> Life.VIEW_MODEL;
            default -> Life.OWNED;
        };
    }
}
