package io.github.workscope.diagnostics.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.Workscopes;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;

@ExtendWith(OutputCaptureExtension.class)
class ShutdownTest extends NotesDatabase {

    @Test
    void runningCallsAndSavesFinishAndTheRestIsDiscarded(CapturedOutput output) {
        ConfigurableApplicationContext context = start("2m");
        Workscopes workscopes = context.getBean(Workscopes.class);
        NoteService service = context.getBean(NoteService.class);
        Screen<EditNote> saving = edit(workscopes, 1, "saved");
        Screen<EditNote> unsaved = edit(workscopes, 2, "lost");
        Screen<EditNote> alsoUnsaved = edit(workscopes, 3, "lost");
        UnitOfWork clean = workscopes.open();
        Gate inSave = new Gate(saving::save);
        Gate inCall = new Gate(gate -> service.writeThen(4, "committed", gate));

        CompletableFuture<Void> closing = CompletableFuture.runAsync(context::close, task -> new Thread(task).start());
        await().atMost(Duration.ofMinutes(1)).until(() -> !unsaved.isOpen() && !saving.isOpen());
        assertThatThrownBy(workscopes::open)
                .hasMessage("Screen 'unit of work' was not opened, because the application has stopped.");
        inSave.open();
        assertThat(closing).isNotDone();
        inCall.open();
        closing.join();

        assertThat(List.of(stored(1), stored(2), stored(3), stored(4)))
                .containsExactly("saved", "old", "old", "committed");
        assertThat(clean.isOpen()).isFalse();
        assertThatThrownBy(alsoUnsaved::save)
                .hasMessage(
                        "Screen 'editNote' ended when the application stopped, and its 1 unsaved change was discarded.");
        assertThat(output.toString())
                .containsOnlyOnce("The application stopped, and discarded the unsaved changes of 2 screen(s).")
                .doesNotContain("still in use");
    }

    @Test
    void callThatOutlastsTheTimeoutIsReportedAndNotWaitedFor(CapturedOutput output) {
        ConfigurableApplicationContext context = start("10ms");
        Gate stuck = new Gate(context.getBean(Workscopes.class)::runAndCommit);

        context.close();
        catchThrowable(stuck::open);

        assertThat(output.toString())
                .contains("The application stopped while 1 scope(s) were still in use. To wait"
                        + " longer, raise spring.lifecycle.timeout-per-shutdown-phase.");
    }

    private static ConfigurableApplicationContext start(String patience) {
        return new SpringApplicationBuilder(NotesApplication.class)
                .web(WebApplicationType.NONE)
                .registerShutdownHook(false)
                .properties(DATABASE.properties())
                .properties("spring.lifecycle.timeout-per-shutdown-phase=" + patience)
                .run();
    }
}
