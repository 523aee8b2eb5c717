package io.github.workscope.internal.beans;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.BindMethod;

/**
 * Spares a call's beans Boot's search for {@code @ConfigurationProperties}, which it repeats for every instance and which
 * takes a quarter of the time to make a small one. Boot skips a bean whose definition says that it is already bound.
 */
final class NothingToBind {

    private NothingToBind() {}

    /** Marks a bean that has nothing to bind. One from a factory method is left alone, as its class can vary. */
    static void markIfSo(String name, ConfigurableListableBeanFactory beanFactory) {
        if (beanFactory.getMergedBeanDefinition(name).getFactoryMethodName() == null
                && beanFactory.findAnnotationOnBean(name, ConfigurationProperties.class, false) == null) {
            beanFactory.getBeanDefinition(name).setAttribute(BindMethod.class.getName(), BindMethod.VALUE_OBJECT);
        }
    }
}
