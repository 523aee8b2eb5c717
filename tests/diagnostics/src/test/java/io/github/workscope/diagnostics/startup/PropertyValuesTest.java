package io.github.workscope.diagnostics.startup;

import static io.github.workscope.diagnostics.startup.Startup.assertStarts;
import static io.github.workscope.diagnostics.startup.Startup.problem;
import static io.github.workscope.diagnostics.startup.Startup.report;
import static io.github.workscope.diagnostics.startup.Startup.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.UnitOfWork;
import io.github.workscope.Workscopes;
import io.github.workscope.test.ScopeProbe;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.aop.SpringProxy;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;

class PropertyValuesTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            enabled                    | yes         | true or false
            web.request-session        | maybe       | true or false
            jdbc-batch-size            | -1          | a whole number from 0 to 2147483647
            viewmodel.max-open         | 0           | a whole number from 1 to 2147483647
            web.max-screens-per-user   | 0           | a whole number from 1 to 2147483647
            web.max-screens-per-user   | 99999999999 | a whole number from 1 to 2147483647
            viewmodel.on-close         | keep        | discard or save
            method-call.flush-mode     | manual      | auto or commit
            viewmodel.lock-timeout     | -1s         | a time from 0s to 36500d, such as 30m or PT30M
            viewmodel.idle-timeout     | soon        | a time from 1ms to 36500d, such as 30m or PT30M
            web.idle-timeout           | 0           | a time from 1ms to 36500d, such as 30m or PT30M
            web.idle-timeout           | 200000d     | a time from 1ms to 36500d, such as 30m or PT30M
            """)
    void invalidValueIsReported(String key, String value, String expected) {
        assertThat(report(with().withPropertyValues("workscope." + key + "=" + value)))
                .isEqualTo(problem(
                        "Property workscope." + key + " has the invalid value '" + value + "'.",
                        "Set workscope." + key + " to " + expected + "."));
    }

    @Test
    void misspeltKeyGetsASuggestion() {
        assertThat(report(with().withPropertyValues("workscope.viewmodel.idle-timout=5m")))
                .isEqualTo(problem(
                        "There is no property workscope.viewmodel.idle-timout, so its value would be ignored.",
                        "Write workscope.viewmodel.idle-timeout."));
    }

    @Test
    void unknownKeyGetsTheList() {
        assertThat(report(with().withPropertyValues("workscope.colour=red")))
                .contains(
                        "There is no property workscope.colour",
                        "Remove it, or use one of: workscope.checks.exempt-beans, ");
    }

    @Test
    void misspeltVariableGetsASuggestion() {
        assertThat(report(variables(Map.of("WORKSCOPE_VIEWMODEL_MAXOPN", "5"))))
                .isEqualTo(problem(
                        "Environment variable WORKSCOPE_VIEWMODEL_MAXOPN names no property, so its value would be ignored.",
                        "Write WORKSCOPE_VIEWMODEL_MAXOPEN."));
    }

    @Test
    void unrelatedVariablesAndEmptyGroupsAreLeftAlone() {
        assertStarts(variables(Map.of("WORKSCOPE_SERVICE_PORT", "80", "WORKSCOPE_HOME", "here")));
        assertStarts(yaml("workscope:\n  web:\n  viewmodel:\n    idle-timeout:\n"));
    }

    @Test
    void everyWayOfWritingMeansTheSame() {
        List<ApplicationContextRunner> ways = List.of(
                yaml("""
                        workscope:
                          method-call:
                            types:
                              - "**.First"
                              - "**.Second"
                          viewmodel: { on-close: save, idle-timeout: 30m }
                        """),
                with().withPropertyValues(
                                "workscope.methodCall.types=**.First, **.Second",
                                "workscope.view-model.onClose=SAVE",
                                "workscope.viewmodel.idle_timeout=PT30M"),
                variables(Map.of(
                        "WORKSCOPE_METHODCALL_TYPES_0", "**.First",
                        "WORKSCOPE_METHODCALL_TYPES_1", "**.Second",
                        "WORKSCOPE_VIEWMODEL_ONCLOSE", "Save",
                        "WORKSCOPE_VIEWMODEL_IDLETIMEOUT", "1800s")),
                variables(Map.of(
                        "WORKSCOPE_METHOD_CALL_TYPES", "**.First,**.Second",
                        "WORKSCOPE_VIEWMODEL_ON_CLOSE", "sAvE",
                        "WORKSCOPE_VIEWMODEL_IDLE_TIMEOUT", "30m")));

        for (ApplicationContextRunner way : ways) {
            way.withBean(First.class).withBean(Second.class).run(context -> {
                assertThat(context.getBean(First.class)).isInstanceOf(SpringProxy.class);
                assertThat(context.getBean(Second.class)).isInstanceOf(SpringProxy.class);
                try (ScopeProbe probe = ScopeProbe.watch(context)) {
                    UnitOfWork closed = context.getBean(Workscopes.class).open();
                    closed.close();
                    assertThatThrownBy(closed::save).hasMessageContaining("was completed");

                    UnitOfWork idle = context.getBean(Workscopes.class).open();
                    probe.advanceTime(Duration.ofMinutes(30));
                    assertThatThrownBy(idle::save).hasMessageContaining("expired after 30m idle");
                }
            });
        }
    }

    @Test
    void switchedOffRegistersAndChecksNothing() {
        with().withPropertyValues("workscope.enabled=FALSE", "workscope.colour=red")
                .run(context -> assertThat(context.getBeanDefinitionNames())
                        .noneMatch(name -> name.toLowerCase(Locale.ROOT).contains("workscope")));
    }

    private static ApplicationContextRunner variables(Map<String, Object> variables) {
        return from(new SystemEnvironmentPropertySource(
                "test-" + StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME, variables));
    }

    private static ApplicationContextRunner yaml(String text) {
        try {
            return from(new YamlPropertySourceLoader()
                    .load("yaml", new ByteArrayResource(text.getBytes(StandardCharsets.UTF_8)))
                    .get(0));
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private static ApplicationContextRunner from(PropertySource<?> source) {
        return with().withInitializer(
                        context -> context.getEnvironment().getPropertySources().addFirst(source));
    }

    static class First {}

    static class Second {}
}
