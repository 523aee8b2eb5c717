package io.github.workscope.observability;

import io.github.workscope.internal.spi.Scopes;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.observation.ObservationRegistry;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;

/** Wires the parts of the monitoring whose libraries are present. */
@Configuration(proxyBeanMethods = false)
public final class MonitoringConfiguration {

    private MonitoringConfiguration() {}

    @Bean
    @Lazy(false)
    static TreeLog workscopeTreeLog(Scopes scopes, ConfigurableListableBeanFactory beanFactory) {
        TreeLog log = new TreeLog(new BeanTrees(beanFactory));
        scopes.addObserver(log);
        return log;
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ObservationRegistry.class)
    static final class Observations {

        @Bean
        static SmartInitializingSingleton workscopeObservations(
                Scopes scopes, ObjectProvider<ObservationRegistry> registry) {
            return () -> registry.ifUnique(found -> scopes.addObserver(new ScopeObservations(found)));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterBinder.class)
    static final class Metrics {

        @Bean
        static ScopeMetrics workscopeMetrics(Scopes scopes) {
            return new ScopeMetrics(scopes);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
    static final class Actuator {

        @Bean
        @ConditionalOnAvailableEndpoint
        static WorkscopesEndpoint workscopesEndpoint(Scopes scopes, ConfigurableListableBeanFactory beanFactory) {
            return new WorkscopesEndpoint(scopes, new BeanTrees(beanFactory));
        }
    }
}
