package io.github.workscope.webtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.autoconfigure.WorkscopeAutoConfiguration;
import io.github.workscope.autoconfigure.WorkscopeWebAutoConfiguration;
import io.github.workscope.web.internal.Logouts;
import io.github.workscope.web.internal.RequestSessionConfigurer;
import io.github.workscope.web.internal.Tabs;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;

final class WiringTest {

    private static final AutoConfigurations WORKSCOPE =
            AutoConfigurations.of(WorkscopeAutoConfiguration.class, WorkscopeWebAutoConfiguration.class);

    private final WebApplicationContextRunner web = new WebApplicationContextRunner().withConfiguration(WORKSCOPE);

    @Test
    void requestSessionIsOffByDefault() {
        web.run(context ->
                assertThat(context).hasSingleBean(Tabs.class).doesNotHaveBean(RequestSessionConfigurer.class));
    }

    @Test
    void springSecurityIsOptional() {
        web.withClassLoader(new FilteredClassLoader("org.springframework.security"))
                .run(context ->
                        assertThat(context).hasBean("requestDataValueProcessor").doesNotHaveBean(Logouts.class));
    }

    @Test
    void nothingIsAddedWithoutSpringMvcOrWhenDisabled() {
        new ApplicationContextRunner()
                .withConfiguration(WORKSCOPE)
                .run(context -> assertThat(context).doesNotHaveBean(Tabs.class));
        web.withClassLoader(new FilteredClassLoader("org.springframework.web.servlet"))
                .run(context -> assertThat(context).doesNotHaveBean(Tabs.class));
        web.withPropertyValues("workscope.enabled=false")
                .run(context -> assertThat(context).doesNotHaveBean("requestDataValueProcessor"));
    }
}
