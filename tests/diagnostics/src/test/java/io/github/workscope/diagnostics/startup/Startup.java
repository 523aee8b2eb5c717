package io.github.workscope.diagnostics.startup;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.autoconfigure.WorkscopeAutoConfiguration;
import io.github.workscope.autoconfigure.WorkscopeChecksAutoConfiguration;
import java.util.concurrent.atomic.AtomicReference;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.StringUtils;

/** Starts small contexts that have the scopes and the checks. */
final class Startup {

    private static final String EXEMPTION =
            "\n\nIf a bean is right as it is, add its name to workscope.checks.exempt-beans.";

    private Startup() {}

    /** Each bean is named after its class. */
    static ApplicationContextRunner with(Class<?>... beans) {
        ApplicationContextRunner runner = new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(
                        WorkscopeAutoConfiguration.class, WorkscopeChecksAutoConfiguration.class));
        for (Class<?> bean : beans) {
            runner = runner.withBean(StringUtils.uncapitalize(bean.getSimpleName()), bean);
        }
        return runner;
    }

    static void assertStarts(ApplicationContextRunner runner) {
        runner.run(context -> assertThat(context).hasNotFailed());
    }

    static String report(ApplicationContextRunner runner) {
        AtomicReference<String> report = new AtomicReference<>();
        runner.run(context -> {
            assertThat(context).hasFailed();
            report.set(NestedExceptionUtils.getMostSpecificCause(context.getStartupFailure())
                    .getMessage());
        });
        return report.get();
    }

    /** The whole report of one problem that no exemption silences. */
    static String problem(String description, String fix) {
        return "Workscope found 1 problem and stopped the start.\n\n1. " + description + "\n\nTo fix:\n\n1. " + fix;
    }

    /** The whole report of one problem with a bean. */
    static String beanProblem(String description, String fix) {
        return problem(description, fix) + EXEMPTION;
    }
}
