package io.github.workscope.diagnostics.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.ViewModelScope;
import io.github.workscope.WorkscopeException;
import io.github.workscope.autoconfigure.WorkscopeAutoConfiguration;
import io.github.workscope.autoconfigure.WorkscopeChecksAutoConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Scope;

@ExtendWith(OutputCaptureExtension.class)
class ReportTest {

    @Test
    void allProblemsAreReportedAtOnceBeforeAnyBeanExists(CapturedOutput output) {
        SpringApplicationBuilder application = new SpringApplicationBuilder(Mistakes.class)
                .web(WebApplicationType.NONE)
                .registerShutdownHook(false)
                .properties(
                        "workscope.viewmodel.on-close=keep",
                        "workscope.viewmodel.max-open=0",
                        "workscope.method-call.types=com.acme.Orders");

        assertThatThrownBy(application::run).hasRootCauseInstanceOf(WorkscopeException.class);

        assertThat(output.toString()).doesNotContain("A bean was created").containsIgnoringNewLines("""
                Description:

                Workscope found 5 problems and stopped the start.

                1. Property workscope.viewmodel.on-close has the invalid value 'keep'.
                2. Property workscope.viewmodel.max-open has the invalid value '0'.
                3. Bean 'search' has scope 'viewModel', which does not exist, so it could never be created.
                4. Bean 'menu' (singleton) holds 'editor', which belongs to a screen. All its callers would share one \
                screen, and each other's unsaved changes.
                     'menu' gets 'editor' (viewmodel) through parameter 1 of its @Bean method
                5. No bean matches 'com.acme.Orders' in workscope.method-call.types, so it makes no method a call.

                Action:

                1. Set workscope.viewmodel.on-close to discard or save.
                2. Set workscope.viewmodel.max-open to a whole number from 1 to 2147483647.
                3. Write @Scope("viewmodel") on 'search'.
                4. Have 'menu' inject Workscopes and call open(Editor.class) for each use, or give 'menu' @Scope("viewmodel").
                5. Remove 'com.acme.Orders', or correct it to the full name of a bean's class, or to a pattern such as \
                com.example.**.*Service.

                If a bean is right as it is, add its name to workscope.checks.exempt-beans.
                """);
    }

    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration({WorkscopeAutoConfiguration.class, WorkscopeChecksAutoConfiguration.class})
    static class Mistakes {

        Mistakes() {
            System.out.println("A bean was created");
        }

        @Bean
        @Scope("viewModel")
        StringBuilder search() {
            return new StringBuilder();
        }

        @Bean
        @ViewModelScope
        Editor editor() {
            return new Editor();
        }

        @Bean
        String menu(Editor editor) {
            return "menu";
        }
    }

    static class Editor {}
}
