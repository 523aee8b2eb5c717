package io.github.workscope.internal.beans;

import io.github.workscope.internal.handles.ScreenHandle;
import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.registry.ScreenOperation;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.RootBeanDefinition;

/** Finds beans by type as injection does, and makes them for a screen. */
final class ScreenBeans implements ScreenHandle.Beans {

    private final ConfigurableListableBeanFactory beanFactory;
    private final BoundBeans boundBeans;

    ScreenBeans(ScopeRegistry registry, ConfigurableListableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
        this.boundBeans = new BoundBeans(registry);
    }

    @Override
    public <T> T get(Class<T> type, ScreenHandle handle) {
        String name = beanName(type);
        ScreenOperation screen = handle.operation();
        try (Frame frame = handle.enter()) {
            Object bean = screen.beans().get(name);
            if (bean == null) {
                bean = frame.making(new Frame.Maker(screen, null), () -> beanFactory.getBean(name, type));
                bean = boundBeans.bindAny(bean, type, screen);
                if (BeanDefinition.SCOPE_PROTOTYPE.equals(scopeOf(name))) {
                    screen.beans().put(name, bean);
                }
            }
            return type.cast(bean);
        }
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

    private AbstractBeanDefinition definition(String name) {
        try {
            return (AbstractBeanDefinition) beanFactory.getMergedBeanDefinition(name);
        } catch (NoSuchBeanDefinitionException registeredAsInstance) {
            return new RootBeanDefinition();
        }
    }
}
