package io.github.workscope.autoconfigure;

import io.github.workscope.internal.beans.ConfiguredCalls;
import io.github.workscope.internal.checks.BoundProperties;
import io.github.workscope.internal.checks.StartupChecks;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.NoneNestedConditions;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Role;

/** Wires the start-up checks. They also run when {@code workscope.enabled} is neither true nor false, to report that. */
@AutoConfiguration(after = WorkscopeAutoConfiguration.class)
@Conditional(WorkscopeChecksAutoConfiguration.NotSwitchedOff.class)
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
public final class WorkscopeChecksAutoConfiguration {

    private WorkscopeChecksAutoConfiguration() {}

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static StartupChecks workscopeStartupChecks(ConfigurableApplicationContext context) {
        BoundProperties<WorkscopeProperties> bound =
                new BoundProperties<>(context.getEnvironment(), WorkscopeProperties.class);
        WorkscopeProperties.MethodCall calls = bound.value().methodCall();
        return new StartupChecks(
                context,
                bound,
                new ConfiguredCalls(calls.types(), calls.annotations()),
                bound.value().checks().exemptBeans());
    }

    static final class NotSwitchedOff extends NoneNestedConditions {

        NotSwitchedOff() {
            super(ConfigurationPhase.PARSE_CONFIGURATION);
        }

        @ConditionalOnBooleanProperty(name = "workscope.enabled", havingValue = false)
        static final class SwitchedOff {}
    }
}
