package io.github.workscope.vaadin.internal;

import com.vaadin.flow.di.InstantiatorFactory;
import io.github.workscope.internal.pages.Pages;
import io.github.workscope.internal.spi.Scopes;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** Wires the screens of Vaadin routes. */
@AutoConfiguration
@ConditionalOnBooleanProperty(name = "workscope.enabled", matchIfMissing = true)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(name = "com.vaadin.flow.spring.SpringInstantiator")
public final class WorkscopeVaadinAutoConfiguration {

    private WorkscopeVaadinAutoConfiguration() {}

    @Bean
    static InstantiatorFactory workscopeInstantiatorFactory(
            Scopes scopes, Pages pages, KnownRoutes routes, ConfigurableApplicationContext context) {
        scopes.addHost(new DatabaseBeans(context.getBeanFactory()));
        return service -> new ScreenInstantiator(service, context, scopes, pages, routes);
    }

    @Bean
    static Navigations workscopeNavigations(Scopes scopes, KnownRoutes routes) {
        return new Navigations(scopes, routes);
    }

    @Bean
    static KnownRoutes workscopeKnownRoutes(ConfigurableApplicationContext context) {
        return new KnownRoutes(context.getBeanFactory());
    }
}
