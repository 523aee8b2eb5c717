package io.github.workscope.diagnostics.startup;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Workscopes;
import io.github.workscope.autoconfigure.WorkscopeAutoConfiguration;
import io.github.workscope.autoconfigure.WorkscopeObservabilityAutoConfiguration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class LeakWarningTest {

    private static final String WARNING = "Screen 'editor' is open 100 times, and such screens never expire.";

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    WorkscopeAutoConfiguration.class, WorkscopeObservabilityAutoConfiguration.class))
            .withBean("editor", Editor.class, Editor::new, definition -> definition.setScope("viewmodel"));

    @Test
    void screensThatAreNeverEndedAreReportedOnce(CapturedOutput output) {
        runner.run(context -> IntStream.range(0, 250).forEach(i -> context.getBean(Editor.class)));

        assertThat(output.toString()).containsOnlyOnce(WARNING);
    }

    @Test
    void screensThatEndOrExpireAreNot(CapturedOutput output) {
        runner.run(context -> IntStream.range(0, 250)
                .forEach(i ->
                        context.getBean(Workscopes.class).open(Editor.class).discard()));
        runner.withPropertyValues("workscope.viewmodel.idle-timeout=1h")
                .run(context -> IntStream.range(0, 250).forEach(i -> context.getBean(Editor.class)));

        assertThat(output.toString()).doesNotContain(WARNING);
    }

    static class Editor {}
}
