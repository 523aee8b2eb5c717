package io.github.workscope.autoconfigure;

import io.github.workscope.internal.spi.Scopes;
import io.github.workscope.observability.LeakWarning;
import io.github.workscope.observability.MonitoringConfiguration;
import io.github.workscope.observability.SessionWarnings;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;

/** Wires the metrics, the actuator endpoint and the warnings. */
@AutoConfiguration(after = WorkscopeAutoConfiguration.class)
@ConditionalOnBooleanProperty(name = "workscope.enabled", matchIfMissing = true)
@Import(MonitoringConfiguration.class)
public final class WorkscopeObservabilityAutoConfiguration {

    private WorkscopeObservabilityAutoConfiguration() {}

    @Bean
    @Lazy(false)
    static LeakWarning workscopeLeakWarning(Scopes scopes) {
        return new LeakWarning(scopes);
    }

    @Bean
    @Lazy(false)
    static SessionWarnings workscopeSessionWarnings(Scopes scopes, WorkscopeProperties properties) {
        return new SessionWarnings(
                scopes,
                properties.warnings().maxEntities(),
                properties.warnings().maxQueryRepeats(),
                properties.warnings().maxPreviews());
    }
}
