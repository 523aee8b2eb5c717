package io.github.workscope.webtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.autoconfigure.WorkscopeAutoConfiguration;
import io.github.workscope.autoconfigure.WorkscopeWebAutoConfiguration;
import io.github.workscope.web.internal.Logouts;
import io.github.workscope.web.internal.RequestSessionConfigurer;
import io.github.workscope.web.internal.Tabs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.builder.SpringApplicationBuilder;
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

    @ParameterizedTest
    @CsvSource({
        "--workscope.web.request-session=true,false",
        "--workscope.web.request-session=true --spring.jpa.open-in-view=true,true",
        "--workscope.web.request-session=true --workscope.enabled=false,",
        "--workscope.web.request-session=maybe,",
        "--workscope.enabled=true,"
    })
    void requestSessionTurnsOpenInViewOffUnlessTheApplicationSetsIt(String arguments, String openInView) {
        SpringApplicationBuilder empty = new SpringApplicationBuilder(Object.class).web(WebApplicationType.NONE);

        try (var context = empty.run(arguments.split(" "))) {
            assertThat(context.getEnvironment().getProperty("spring.jpa.open-in-view"))
                    .isEqualTo(openInView);
        }
    }
}
