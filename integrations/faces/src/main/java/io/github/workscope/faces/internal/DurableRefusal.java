package io.github.workscope.faces.internal;

import io.github.workscope.Durable;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.spi.ScopeInfo;
import io.github.workscope.internal.spi.Scopes;
import jakarta.faces.context.FacesContext;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.util.ClassUtils;

/**
 * Refuses a durable view model that joins a view's screen. Opening the screen checks only the first view model, and
 * which one that is depends on the order of the page's expressions.
 */
record DurableRefusal(ListableBeanFactory beanFactory) implements BeanPostProcessor {

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        Visit visit = Visit.of(FacesContext.getCurrentInstance());
        if (visit != null && isDurable(name)) {
            ScopeInfo screen = beanFactory.getBean(Scopes.class).currentScreen();
            if (screen != null && visit.owns(screen)) {
                throw new WorkscopeException("A Faces view cannot use "
                        + ClassUtils.getUserClass(bean).getSimpleName()
                        + ", because it is @Durable and a view's components hold entities between requests. It was not"
                        + " created. Remove @Durable, or use the view model with @TabScreen.");
            }
        }
        return bean;
    }

    private boolean isDurable(String name) {
        return beanFactory.containsBeanDefinition(name)
                && beanFactory.findAnnotationOnBean(name, Durable.class, false) != null;
    }
}
