package io.github.workscope.diagnostics.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.testkit.engine.EventConditions.finishedWithFailure;
import static org.junit.platform.testkit.engine.TestExecutionResultConditions.message;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.Screen;
import io.github.workscope.test.ScopeProbe;
import io.github.workscope.test.WorkscopeExtension;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.JdbcTemplate;

class ScopeProbeTest extends RunningNotes {

    @Test
    void forgottenEditExpires(ScopeProbe probe) {
        Screen<EditNote> screen = workscopes.open(EditNote.class);
        probe.assertStatementCount(1, () -> screen.viewModel().load(1));
        probe.assertStatementCount(0, () -> screen.viewModel().write("new"));

        probe.advanceTime(Duration.ofMinutes(30));

        assertThatThrownBy(screen::save).isInstanceOf(ScopeEndedException.class);
        assertThat(probe.openScopes()).isZero();
        assertThat(stored(1)).isEqualTo("old");
    }

    @Test
    void wrongStatementCountFailsWithTheStatements(ScopeProbe probe) {
        assertThatExceptionOfType(AssertionError.class)
                .isThrownBy(() -> probe.assertStatementCount(1, () -> service.write(1, "new")))
                .withMessageMatching(
                        "Expected 1 statement\\(s\\), but there were 2:\n  select .* from note .*\n  update note .*");
    }

    @Test
    void batchCountsOnceAndPlainJdbcNotAtAll(ScopeProbe probe, @Autowired JdbcTemplate jdbc) {
        probe.assertStatementCount(
                2,
                () -> workscopes.callAndCommit(() -> {
                    notes.findAllById(List.of(1L, 2L, 3L)).forEach(note -> note.setText("new"));
                    return jdbc.update("update note set text = 'plain' where id = 4");
                }));

        assertThat(List.of(stored(1), stored(3), stored(4))).containsExactly("new", "new", "plain");
    }

    @Test
    void probeIsRefusedOutsideATest() {
        EngineTestKit.engine("junit-jupiter")
                .selectors(DiscoverySelectors.selectClass(Early.class))
                .execute()
                .containerEvents()
                .failed()
                .assertEventsMatchExactly(finishedWithFailure(message(
                        "A ScopeProbe watches one test. Ask for it in a @Test, @BeforeEach or @AfterEach method.")));
    }

    @Test
    void timeCannotMoveBack(ScopeProbe probe) {
        assertThatThrownBy(() -> probe.advanceTime(Duration.ofSeconds(-1))).hasMessage("Time cannot move back");
    }

    @Test
    void leakFailsItsTestAndSaysWhereItWasOpened(ScopeProbe probe) {
        Events tests = EngineTestKit.engine("junit-jupiter")
                .selectors(DiscoverySelectors.selectClass(Careless.class))
                .execute()
                .testEvents();

        tests.assertStatistics(count -> count.succeeded(1).failed(1));
        Throwable failure = tests.failed()
                .list()
                .get(0)
                .getRequiredPayload(TestExecutionResult.class)
                .getThrowable()
                .orElseThrow();
        assertThat(failure.getMessage())
                .matches(
                        Pattern.quote("The test left 1 scope(s) open. End each with complete(), discard() or close():\n"
                                        + "  Screen 'editNote', opened at " + Careless.class.getName()
                                        + ".leaks(ScopeProbeTest.java:")
                                + "\\d+\\)");
        assertThat(probe.openScopes()).as("the leaked screen was discarded").isZero();
        assertThat(stored(1)).isEqualTo("old");
    }

    /** Run only by a test above. */
    @ExtendWith(WorkscopeExtension.class)
    static class Early {

        @BeforeAll
        static void asksTooSoon(ScopeProbe probe) {}

        @Test
        void neverRuns() {}
    }

    /** Run only by the test above. */
    static class Careless extends RunningNotes {

        @Test
        void leaks() {
            workscopes.open(EditNote.class);
        }

        @Test
        void cleansUp() {
            workscopes.open(EditNote.class).close();
        }
    }
}
