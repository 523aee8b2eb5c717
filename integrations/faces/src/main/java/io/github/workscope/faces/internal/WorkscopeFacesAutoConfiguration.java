package io.github.workscope.faces.internal;

import io.github.workscope.internal.pages.Pages;
import io.github.workscope.internal.spi.Scopes;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** Wires the screens of Faces views. Without its beans, the parts that {@code faces-config.xml} names do nothing. */
@AutoConfiguration
@ConditionalOnBooleanProperty(name = "workscope.enabled", matchIfMissing = true)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(name = "jakarta.faces.webapp.FacesServlet")
public final class WorkscopeFacesAutoConfiguration {

    private WorkscopeFacesAutoConfiguration() {}

    @Bean
    static ViewScreens workscopeViewScreens(Scopes scopes, Pages pages, BeanFactory beanFactory) {
        scopes.addHost(Visit.host());
        scopes.addObserver(Visit.saves());
        return new ViewScreens(pages, beanFactory);
    }

    @Bean
    static DurableRefusal workscopeDurableRefusal(ConfigurableApplicationContext context) {
        return new DurableRefusal(context.getBeanFactory());
    }
}
