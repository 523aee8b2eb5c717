package io.github.workscope.autoconfigure;

import io.github.workscope.internal.checks.IntegrationCheck;
import io.github.workscope.internal.pages.Pages;
import io.github.workscope.internal.spi.OwnedScreens;
import io.github.workscope.internal.spi.Scopes;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;

/** Wires the limits on what browsers have open, and the warning that the Vaadin or the Faces integration is missing. */
@AutoConfiguration(after = WorkscopeAutoConfiguration.class)
@ConditionalOnBooleanProperty(name = "workscope.enabled", matchIfMissing = true)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public final class WorkscopePagesAutoConfiguration {

    private WorkscopePagesAutoConfiguration() {}

    @Bean
    static Pages workscopePages(Scopes scopes, OwnedScreens owned, WorkscopeProperties properties) {
        return new Pages(
                scopes,
                owned,
                properties.web().idleTimeout(),
                properties.web().maxScreensPerUser(),
                properties.viewmodel().maxOpen());
    }

    @Bean
    @Lazy(false)
    static IntegrationCheck workscopeIntegrationCheck(ConfigurableListableBeanFactory beanFactory) {
        return new IntegrationCheck(beanFactory);
    }
}
