package io.github.workscope.autoconfigure;

import io.github.workscope.internal.beans.AdviceOrder;
import io.github.workscope.internal.beans.BeanOwnership;
import io.github.workscope.internal.beans.Calls;
import io.github.workscope.internal.beans.ConfiguredCalls;
import io.github.workscope.internal.beans.EntryPoints;
import io.github.workscope.internal.beans.ManagerBeans;
import io.github.workscope.internal.beans.ScopeRegistrar;
import io.github.workscope.internal.beans.ScopeShutdown;
import io.github.workscope.internal.beans.ScreenSettings;
import io.github.workscope.internal.beans.Screens;
import io.github.workscope.internal.registry.IdleLimit;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.session.CurrentSessionSetting;
import io.github.workscope.internal.session.SessionSettings;
import io.github.workscope.internal.session.Sessions;
import java.time.Duration;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.Environment;

/**
 * Registers the scopes. The beans are made before Spring's post-processors exist, because scopes must be registered by
 * then, so they are all static and the properties are bound by hand.
 */
@AutoConfiguration
@ConditionalOnBooleanProperty(name = "workscope.enabled", matchIfMissing = true)
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
public final class WorkscopeAutoConfiguration {

    private WorkscopeAutoConfiguration() {}

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static WorkscopeProperties workscopeProperties(Environment environment) {
        return WorkscopeProperties.read(environment);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ScopeRegistry workscopeRegistry(
            WorkscopeProperties properties, ConfigurableListableBeanFactory beanFactory) {
        return new ScopeRegistry(
                properties.viewmodel().lockTimeout(), properties.viewmodel().maxOpen(), beanFactory::getDependentBeans);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Sessions workscopeSessions(
            ScopeRegistry registry, WorkscopeProperties properties, ConfigurableApplicationContext context) {
        SessionSettings settings = new SessionSettings(
                properties.jdbcBatchSize(),
                properties.fetchBatchSize(),
                properties.methodCall().flushMode() == WorkscopeProperties.FlushMode.AUTO);
        return new Sessions(registry, new ManagerBeans(context.getBeanFactory()), settings, context);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Calls workscopeCalls(ScopeRegistry registry, Sessions sessions) {
        return new Calls(registry, sessions);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Screens workscopes(
            ScopeRegistry registry,
            Sessions sessions,
            Calls calls,
            WorkscopeProperties properties,
            ConfigurableListableBeanFactory beanFactory) {
        ScreenSettings settings = new ScreenSettings(
                properties.viewmodel().onClose() == WorkscopeProperties.OnClose.SAVE,
                new IdleLimit(properties.viewmodel().idleTimeout(), "workscope.viewmodel.idle-timeout"));
        return new Screens(registry, sessions, calls, beanFactory, settings);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ConfiguredCalls workscopeConfiguredCalls(WorkscopeProperties properties) {
        return new ConfiguredCalls(
                properties.methodCall().types(), properties.methodCall().annotations());
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ScopeRegistrar workscopeRegistrar(Screens screens) {
        return new ScopeRegistrar(screens);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static BeanOwnership workscopeBeanOwnership(
            ScopeRegistry registry, Sessions sessions, ConfigurableListableBeanFactory beanFactory) {
        return new BeanOwnership(registry, sessions, beanFactory);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static EntryPoints workscopeEntryPoints(
            ScopeRegistry registry,
            Calls calls,
            ConfiguredCalls configured,
            ConfigurableListableBeanFactory beanFactory) {
        return new EntryPoints(registry, calls, configured, beanFactory);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static AdviceOrder workscopeAdviceOrder() {
        return new AdviceOrder();
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ScopeShutdown workscopeShutdown(ScopeRegistry registry, Environment environment) {
        Duration patience = Binder.get(environment)
                .bind("spring.lifecycle.timeout-per-shutdown-phase", Duration.class)
                .orElseGet(() -> Duration.ofSeconds(30));
        return new ScopeShutdown(registry, patience);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    @ConditionalOnClass(name = "org.hibernate.Session")
    static CurrentSessionSetting workscopeCurrentSession() {
        return new CurrentSessionSetting();
    }
}
