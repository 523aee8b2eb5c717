package io.github.workscope.autoconfigure;

import io.github.workscope.internal.beans.AdapterScopes;
import io.github.workscope.internal.beans.AdviceOrder;
import io.github.workscope.internal.beans.BeanOwnership;
import io.github.workscope.internal.beans.CacheAdvice;
import io.github.workscope.internal.beans.Calls;
import io.github.workscope.internal.beans.ConfiguredCalls;
import io.github.workscope.internal.beans.EntryPoints;
import io.github.workscope.internal.beans.ManagerBeans;
import io.github.workscope.internal.beans.ScopeRegistrar;
import io.github.workscope.internal.beans.ScopeShutdown;
import io.github.workscope.internal.beans.ScreenSettings;
import io.github.workscope.internal.beans.Screens;
import io.github.workscope.internal.drafts.Directory;
import io.github.workscope.internal.drafts.DurableDrafts;
import io.github.workscope.internal.reads.QueryPolicy;
import io.github.workscope.internal.registry.IdleLimit;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.screen.ScreenSessionsFactory;
import io.github.workscope.internal.spi.OwnedScreens;
import io.github.workscope.internal.spi.Scopes;
import io.github.workscope.internal.transaction.CurrentSessionSetting;
import io.github.workscope.internal.transaction.Databases;
import io.github.workscope.internal.transaction.SessionSettings;
import java.time.Duration;
import java.util.Optional;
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
    static Databases workscopeDatabases(
            ScopeRegistry registry, WorkscopeProperties properties, ConfigurableApplicationContext context) {
        SessionSettings settings = new SessionSettings(
                properties.jdbcBatchSize(),
                properties.fetchBatchSize(),
                properties.methodCall().flushMode() == WorkscopeProperties.FlushMode.AUTO);
        return new Databases(new ManagerBeans(context.getBeanFactory()), settings, registry.observers());
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Calls workscopeCalls(ScopeRegistry registry, Databases databases, ConfigurableApplicationContext context) {
        return new Calls(registry, databases, context);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Screens workscopes(
            ScopeRegistry registry,
            Databases databases,
            Calls calls,
            WorkscopeProperties properties,
            ConfigurableApplicationContext context) {
        ScreenSettings settings = new ScreenSettings(
                properties.viewmodel().onClose() == WorkscopeProperties.OnClose.SAVE,
                new IdleLimit(properties.viewmodel().idleTimeout(), "workscope.viewmodel.idle-timeout"));
        ScreenSessionsFactory sessions = new ScreenSessionsFactory(
                registry, databases, new QueryPolicy(properties.viewmodel().queryMode()), context);
        return new Screens(registry, sessions, calls, context.getBeanFactory(), settings);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Scopes workscopeAdapterScopes(ScopeRegistry registry, Screens screens, Databases databases) {
        return new AdapterScopes(registry, screens, databases);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static OwnedScreens workscopeOwnedScreens(
            ScopeRegistry registry, Databases databases, Screens screens, ConfigurableListableBeanFactory beanFactory) {
        // By name, so that an application with no durable screen loads none of their classes.
        String durable = "workscopeDurableDrafts";
        return new Directory(
                registry,
                databases,
                screens,
                () -> beanFactory.containsBean(durable)
                        ? Optional.of(beanFactory.getBean(durable, DurableDrafts.class))
                        : Optional.empty());
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ConfiguredCalls workscopeConfiguredCalls(WorkscopeProperties properties) {
        return new ConfiguredCalls(
                properties.methodCall().types(), properties.methodCall().annotations());
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ScopeRegistrar workscopeRegistrar(
            ScopeRegistry registry, Screens screens, ConfigurableListableBeanFactory beanFactory) {
        return new ScopeRegistrar(registry, screens, beanFactory);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static BeanOwnership workscopeBeanOwnership(ScopeRegistry registry, ConfigurableListableBeanFactory beanFactory) {
        return new BeanOwnership(registry, beanFactory);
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
    static CacheAdvice workscopeCacheAdvice(
            ScopeRegistry registry, Databases databases, ConfigurableListableBeanFactory beanFactory) {
        return new CacheAdvice(registry, databases, beanFactory.getBeanClassLoader());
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
