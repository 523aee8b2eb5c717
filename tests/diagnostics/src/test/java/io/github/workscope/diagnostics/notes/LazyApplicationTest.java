package io.github.workscope.diagnostics.notes;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Workscopes;
import io.github.workscope.test.WorkscopeExtension;
import io.micrometer.core.instrument.MeterRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@SpringBootTest(
        properties = {
            "spring.main.lazy-initialization=true",
            "workscope.warnings.max-entities=0",
            "workscope.warnings.max-query-repeats=1"
        })
@ExtendWith({WorkscopeExtension.class, OutputCaptureExtension.class})
class LazyApplicationTest extends NotesDatabase {

    @Test
    void lazyApplicationIsStillWatchedAndZeroTurnsAWarningOff(
            @Autowired Workscopes workscopes,
            @Autowired Notes notes,
            @Autowired MeterRegistry meters,
            CapturedOutput output) {
        workscopes.runAndCommit(() -> {
            notes.findAll();
            notes.findAll();
        });

        assertThat(output.toString()).contains("ran the same query").doesNotContain("holds more than");
        assertThat(meters.get("workscope.call").timer().count()).isEqualTo(1);
        assertThat(meters.get("workscope.screens.open").gauge().value()).isZero();
    }
}
