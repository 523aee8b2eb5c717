package io.github.workscope.testbrowser;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.ViewModelScope;
import io.github.workscope.autoconfigure.WorkscopeAutoConfiguration;
import io.github.workscope.autoconfigure.WorkscopePagesAutoConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Tests an integration's wiring, in small contexts with no server and no database. */
@ExtendWith(OutputCaptureExtension.class)
public abstract class IntegrationWiring {

    private final WebApplicationContextRunner runner = new WebApplicationContextRunner()
            .withConfiguration(
                    AutoConfigurations.of(WorkscopeAutoConfiguration.class, WorkscopePagesAutoConfiguration.class));
    private final Class<?> integration;
    private final String advice;

    protected IntegrationWiring(Class<?> integration, String artifact) {
        this.integration = integration;
        this.advice = "Add the dependency io.github.workscope:" + artifact + ".";
    }

    @Test
    final void viewModelWithoutTheIntegrationIsWarnedOf(CapturedOutput output) {
        ClassLoader withoutIntegration = new FilteredClassLoader(integration);
        WebApplicationContextRunner withViewModel = runner.withBean(
                "editor", Editor.class, Editor::new, definition -> definition.setScope(ViewModelScope.NAME));
        withViewModel.run(context -> assertThat(context).hasNotFailed());
        runner.withClassLoader(withoutIntegration)
                .run(context -> assertThat(context).hasNotFailed());
        assertThat(output.toString()).doesNotContain(advice);

        withViewModel
                .withClassLoader(withoutIntegration)
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(output.toString()).contains("the view model 'editor'", advice);
    }

    @Test
    final void switchedOffRegistersNothing() {
        runner.withConfiguration(AutoConfigurations.of(integration))
                .withPropertyValues("workscope.enabled=false")
                .run(context ->
                        assertThat(context.getBeanDefinitionNames()).noneMatch(name -> name.contains("orkscope")));
    }

    static class Editor {}
}
