package io.github.workscope.autoconfigure;

import io.github.workscope.internal.pages.Pages;
import io.github.workscope.internal.spi.OwnedScreens;
import io.github.workscope.internal.spi.Scopes;
import io.github.workscope.web.internal.InputWatcher;
import io.github.workscope.web.internal.Logins;
import io.github.workscope.web.internal.Logouts;
import io.github.workscope.web.internal.RefusalResponses;
import io.github.workscope.web.internal.RequestSessionConfigurer;
import io.github.workscope.web.internal.ScreenFieldsRegistrar;
import io.github.workscope.web.internal.SessionEnds;
import io.github.workscope.web.internal.TabFilter;
import io.github.workscope.web.internal.TabScreenConfigurer;
import io.github.workscope.web.internal.Tabs;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.security.authentication.event.LogoutSuccessEvent;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Wires tab screens and the request's session into Spring MVC. */
@AutoConfiguration(after = WorkscopeAutoConfiguration.class)
@ConditionalOnBooleanProperty(name = "workscope.enabled", matchIfMissing = true)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(WebMvcConfigurer.class)
@Import(WorkscopePagesAutoConfiguration.class)
public final class WorkscopeWebAutoConfiguration {

    private WorkscopeWebAutoConfiguration() {}

    @Bean
    static Tabs workscopeTabs(Pages pages, OwnedScreens owned) {
        return new Tabs(pages, owned);
    }

    @Bean
    static TabFilter workscopeTabFilter(Tabs tabs) {
        return new TabFilter(tabs);
    }

    @Bean
    static TabScreenConfigurer workscopeTabScreenConfigurer(Tabs tabs) {
        return new TabScreenConfigurer(tabs);
    }

    @Bean
    @ConditionalOnBooleanProperty("workscope.web.request-session")
    static RequestSessionConfigurer workscopeRequestSessionConfigurer(Scopes scopes) {
        return new RequestSessionConfigurer(scopes);
    }

    @Bean
    static ScreenFieldsRegistrar workscopeScreenFieldsRegistrar() {
        return new ScreenFieldsRegistrar();
    }

    @Bean
    static InputWatcher workscopeInputWatcher() {
        return new InputWatcher();
    }

    @Bean
    static RefusalResponses workscopeRefusalResponses(Tabs tabs) {
        return new RefusalResponses(tabs);
    }

    @Bean
    static SessionEnds workscopeSessionEnds(Tabs tabs) {
        return new SessionEnds(tabs);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(LogoutSuccessEvent.class)
    static final class WithSpringSecurity {

        @Bean
        Logouts workscopeLogouts(Tabs tabs) {
            return new Logouts(tabs);
        }

        @Bean
        Logins workscopeLogins(Tabs tabs) {
            return new Logins(tabs);
        }
    }
}
