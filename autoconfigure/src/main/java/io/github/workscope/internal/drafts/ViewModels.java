package io.github.workscope.internal.drafts;

import io.github.workscope.Durable;
import io.github.workscope.ViewModelScope;
import io.github.workscope.internal.caches.ScreenCache;
import io.github.workscope.internal.registry.ScreenOperation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.cache.CacheManager;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.ClassUtils;

/** Finds the view models among an application's beans. */
public final class ViewModels {

    private final ConfigurableListableBeanFactory beanFactory;

    /** Looks at one bean factory. */
    public ViewModels(ConfigurableListableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    /** Tells whether a bean's class or {@code @Bean} method has {@link Durable}. It creates no bean. */
    public boolean isMarked(String name) {
        BeanDefinition definition = beanFactory.getBeanDefinition(name);
        if (ViewModelScope.NAME.equals(definition.getScope())) {
            return beanFactory.findAnnotationOnBean(name, Durable.class, false) != null;
        }
        return definition instanceof AnnotatedBeanDefinition annotated
                && Objects.<AnnotatedTypeMetadata>requireNonNullElse(
                                annotated.getFactoryMethodMetadata(), annotated.getMetadata())
                        .isAnnotated(Durable.class.getName());
    }

    /** Tells whether a name, which may come from a draft, is that of a view model. */
    public boolean isViewModel(String name) {
        return beanFactory.containsBeanDefinition(name)
                && ViewModelScope.NAME.equals(
                        beanFactory.getMergedBeanDefinition(name).getScope());
    }

    /** Lists the view models. */
    public List<String> names() {
        return Arrays.stream(beanFactory.getBeanDefinitionNames())
                .filter(this::isViewModel)
                .toList();
    }

    /** The class that a bean is declared with. */
    public Class<?> typeOf(String name) {
        return ClassUtils.getUserClass(Objects.requireNonNullElse(beanFactory.getType(name, false), Object.class));
    }

    /** Returns the view models that a screen has made, by name. */
    Map<String, Object> of(ScreenOperation screen) {
        Map<String, Object> made = new TreeMap<>();
        for (String name : screen.beanNames()) {
            Object bean = screen.beans().get(name);
            if (bean != null && isViewModel(name)) {
                made.put(name, bean);
            }
        }
        return made;
    }

    /** Makes a view model in the screen that this thread is inside. */
    Object build(String name) {
        return beanFactory.getBean(name);
    }

    /** Returns the caches of one name, as the screen that this thread is inside sees them. */
    Stream<ScreenCache> caches(String name) {
        return beanFactory.getBeanProvider(CacheManager.class).stream()
                .map(manager -> manager.getCache(name))
                .filter(ScreenCache.class::isInstance)
                .map(ScreenCache.class::cast);
    }
}
