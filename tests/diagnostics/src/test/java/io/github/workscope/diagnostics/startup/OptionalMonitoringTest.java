package io.github.workscope.diagnostics.startup;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Workscopes;
import io.github.workscope.autoconfigure.WorkscopeObservabilityAutoConfiguration;
import io.micrometer.observation.ObservationRegistry;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;

class OptionalMonitoringTest {

    private final ApplicationContextRunner runner =
            Startup.with().withConfiguration(AutoConfigurations.of(WorkscopeObservabilityAutoConfiguration.class));

    @Test
    void scopesWorkWithoutMicrometerCoreAndTheActuator() {
        runner.withClassLoader(new FilteredClassLoader("io.micrometer.core", "org.springframework.boot.actuate"))
                .withPropertyValues("management.endpoints.web.exposure.include=*")
                .run(context -> {
                    assertThat(context).doesNotHaveBean("workscopeMetrics").doesNotHaveBean("workscopesEndpoint");
                    assertThat(context.getBean(Workscopes.class).callAndCommit(() -> 1))
                            .isEqualTo(1);
                });
    }

    @Test
    void endpointExistsOnlyWhenExposed() {
        runner.run(context -> assertThat(context).doesNotHaveBean("workscopesEndpoint"));
        runner.withPropertyValues("management.endpoints.web.exposure.include=workscopes")
                .run(context -> assertThat(context).hasBean("workscopesEndpoint"));
    }

    @Test
    void callPassesThroughNoMetricsCodeWithoutARegistry() {
        runner.run(
                context -> assertThat(classesAroundACall(context)).noneMatch(name -> name.contains(".observability.")));
        runner.withBean(ObservationRegistry.class, ObservationRegistry::create)
                .run(context ->
                        assertThat(classesAroundACall(context)).anyMatch(name -> name.contains(".observability.")));
    }

    private static List<String> classesAroundACall(ApplicationContext context) {
        return context.getBean(Workscopes.class)
                .callAndCommit(() -> StackWalker.getInstance()
                        .walk(frames ->
                                frames.map(StackWalker.StackFrame::getClassName).toList()));
    }
}
