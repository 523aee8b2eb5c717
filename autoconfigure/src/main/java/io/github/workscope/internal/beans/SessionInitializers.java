package io.github.workscope.internal.beans;

import java.lang.reflect.Field;
import java.util.Objects;
import java.util.function.Consumer;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.orm.jpa.AbstractEntityManagerFactoryBean;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.util.ReflectionUtils;

/**
 * Finds the callbacks that an application set with {@code setEntityManagerInitializer}. They often enable filters that
 * hide rows, so a scope's sessions must get them too, and Spring has no getter for them.
 */
final class SessionInitializers {

    private SessionInitializers() {}

    static Consumer<Object> of(JpaTransactionManager manager, ListableBeanFactory beanFactory) {
        Consumer<Object> initializer = session -> {};
        for (AbstractEntityManagerFactoryBean factory : BeanFactoryUtils.beansOfTypeIncludingAncestors(
                        beanFactory, AbstractEntityManagerFactoryBean.class, false, false)
                .values()) {
            if (factory.getObject() == manager.getEntityManagerFactory()) {
                initializer = read(AbstractEntityManagerFactoryBean.class, factory);
            }
        }
        return initializer.andThen(read(JpaTransactionManager.class, manager));
    }

    @SuppressWarnings("unchecked")
    private static Consumer<Object> read(Class<?> type, Object owner) {
        Field field = Objects.requireNonNull(
                ReflectionUtils.findField(type, "entityManagerInitializer"),
                "This version of Spring keeps the initializer elsewhere");
        ReflectionUtils.makeAccessible(field);
        return Objects.requireNonNullElse((Consumer<Object>) ReflectionUtils.getField(field, owner), session -> {});
    }
}
