package io.github.workscope.internal.transaction;

import org.hibernate.cfg.AvailableSettings;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.PriorityOrdered;
import org.springframework.orm.jpa.AbstractEntityManagerFactoryBean;

/** Gives each entity manager factory a {@link CurrentSession}, unless the application chose another. */
public final class CurrentSessionSetting implements BeanPostProcessor, PriorityOrdered {

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof AbstractEntityManagerFactoryBean factory) {
            factory.getJpaPropertyMap()
                    .putIfAbsent(AvailableSettings.CURRENT_SESSION_CONTEXT_CLASS, CurrentSession.class.getName());
        }
        return bean;
    }
}
