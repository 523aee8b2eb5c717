package io.github.workscope.autoconfigure;

import io.github.workscope.internal.beans.Screens;
import io.github.workscope.internal.checks.DurableCheck;
import io.github.workscope.internal.drafts.DraftSettings;
import io.github.workscope.internal.drafts.DurableDrafts;
import io.github.workscope.internal.drafts.ViewModels;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.transaction.Databases;
import java.util.Optional;
import javax.sql.DataSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.sql.init.DatabaseInitializationMode;
import org.springframework.boot.sql.init.dependency.DatabaseInitializationDependencyConfigurer;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;

/** Wires durable drafts, if any bean is {@code @Durable}. An application with no database, such as a web test slice, keeps them in memory. */
@AutoConfiguration(
        after = WorkscopeAutoConfiguration.class,
        afterName = "org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration")
@ConditionalOnBooleanProperty(name = "workscope.enabled", matchIfMissing = true)
@Conditional(OnDurableBean.class)
public final class WorkscopeDraftsAutoConfiguration {

    private WorkscopeDraftsAutoConfiguration() {}

    @Bean
    @Lazy(false)
    static DurableCheck workscopeDurableCheck(
            ConfigurableListableBeanFactory beanFactory, ObjectProvider<DurableDrafts> drafts) {
        return new DurableCheck(beanFactory, () -> Optional.ofNullable(drafts.getIfAvailable()));
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(
            name = {
                "tools.jackson.databind.JsonNode",
                "org.hibernate.Session",
                "org.springframework.boot.jdbc.init.DataSourceScriptDatabaseInitializer"
            })
    @ConditionalOnBean(type = "jakarta.persistence.EntityManagerFactory")
    @Import(DatabaseInitializationDependencyConfigurer.class)
    static final class WithADatabase {

        @Bean
        @DependsOnDatabaseInitialization
        static DurableDrafts workscopeDurableDrafts(
                ScopeRegistry registry,
                Databases databases,
                Screens screens,
                WorkscopeProperties properties,
                ConfigurableListableBeanFactory beanFactory) {
            WorkscopeProperties.Drafts drafts = properties.drafts();
            DraftSettings settings = new DraftSettings(
                    drafts.keepInMemory(),
                    drafts.retention(),
                    drafts.maxSize().toBytes(),
                    properties.viewmodel().lockTimeout(),
                    properties.viewmodel().onClose() == WorkscopeProperties.OnClose.SAVE);
            return new DurableDrafts(registry, databases, screens, new ViewModels(beanFactory), settings);
        }

        @Bean
        @ConditionalOnSingleCandidate(DataSource.class)
        static DraftSchema workscopeDraftSchema(DataSource dataSource, WorkscopeProperties properties) {
            return new DraftSchema(
                    dataSource,
                    DatabaseInitializationMode.valueOf(
                            properties.drafts().initializeSchema().name()));
        }
    }
}
