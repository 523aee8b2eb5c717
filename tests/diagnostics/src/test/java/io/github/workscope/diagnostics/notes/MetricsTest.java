package io.github.workscope.diagnostics.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.SaveConflictException;
import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.test.ScopeProbe;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.OptimisticLockingFailureException;

class MetricsTest extends RunningNotes {

    @Autowired
    MeterRegistry meters;

    @Autowired
    ObservationRegistry observations;

    @Test
    void eachCallIsTimedWithItsOutcome() {
        long successes = calls("success");
        long failures = calls("failure");

        service.writeThen(1, "new", () -> service.write(2, "nested"));
        assertThatThrownBy(() -> service.writeThen(1, "far too long for its column", () -> {}))
                .isInstanceOf(DataIntegrityViolationException.class);

        assertThat(calls("success")).isEqualTo(successes + 1);
        assertThat(calls("failure")).isEqualTo(failures + 1);
    }

    @Test
    void workInsideACallIsObservedAsItsChild() {
        Observation inside = workscopes.callAndCommit(observations::getCurrentObservation);

        assertThat(inside.getContext().getName()).isEqualTo("workscope.call");
        assertThat(observations.getCurrentObservation()).isNull();
    }

    @Test
    void eachSaveIsTimedAndItsConflictCounted() {
        long successes = saves("success");
        long conflicts = saves("conflict");
        double counted = conflicts("viewmodel");

        try (Screen<EditNote> screen = edit(workscopes, 1, "first")) {
            screen.save();
            screen.viewModel().write("second");
            writeElsewhere(1);
            assertThatThrownBy(screen::save).isInstanceOf(SaveConflictException.class);
        }

        assertThat(saves("success")).isEqualTo(successes + 1);
        assertThat(saves("conflict")).isEqualTo(conflicts + 1);
        assertThat(conflicts("viewmodel")).isEqualTo(counted + 1);
    }

    @Test
    void conflictThatPassesThroughTwoCallsIsCountedOnce() {
        double counted = conflicts("method-call");

        assertThatThrownBy(() -> workscopes.runAndCommit(
                        () -> workscopes.runAndCommit(() -> service.writeThen(1, "mine", () -> writeElsewhere(1)))))
                .isInstanceOf(OptimisticLockingFailureException.class);

        assertThat(conflicts("method-call")).isEqualTo(counted + 1);
    }

    @Test
    void gaugesCountOpenAndBusyScreens() {
        try (UnitOfWork idle = workscopes.open();
                UnitOfWork busy = workscopes.open()) {
            assertThat(gauge("open")).isEqualTo(2);
            assertThat(busy.call(() -> gauge("busy"))).isEqualTo(1);
        }
        assertThat(gauge("open")).isZero();
    }

    @Test
    void screensThatLoseWorkAreCountedByReason(ScopeProbe probe) {
        double closed = unsaved("closed");
        double expired = unsaved("expired");

        edit(workscopes, 1, "closed").close();
        edit(workscopes, 1, "cancelled").discard();
        edit(workscopes, 1, "old").close();
        edit(workscopes, 1, "forgotten");
        probe.advanceTime(Duration.ofMinutes(30));

        assertThat(unsaved("closed")).isEqualTo(closed + 1);
        assertThat(unsaved("expired")).isEqualTo(expired + 1);
    }

    @Test
    void moreScreensAndValuesMakeNoMoreMeters() {
        edit(workscopes, 1, "one").complete();
        long before = ownMeters();

        for (int id = 2; id < 6; id++) {
            edit(workscopes, id, "note " + id).complete();
        }

        assertThat(ownMeters()).isEqualTo(before);
    }

    private long ownMeters() {
        return meters.getMeters().stream()
                .filter(meter -> meter.getId().getName().startsWith("workscope."))
                .count();
    }

    private long calls(String outcome) {
        return timed(
                "workscope.call",
                Tags.of("scope", "method-call", "origin", "noteService.writeThen", "outcome", outcome));
    }

    private long saves(String outcome) {
        return timed("workscope.save", Tags.of("scope", "viewmodel", "origin", "editNote", "outcome", outcome));
    }

    private long timed(String name, Tags tags) {
        return meters.find(name).tags(tags).timers().stream()
                .mapToLong(Timer::count)
                .sum();
    }

    private double conflicts(String scope) {
        return meters.get("workscope.conflicts")
                .tag("scope", scope)
                .functionCounter()
                .count();
    }

    private double unsaved(String reason) {
        return meters.get("workscope.screens.unsaved")
                .tag("reason", reason)
                .functionCounter()
                .count();
    }

    private double gauge(String state) {
        return meters.get("workscope.screens." + state).gauge().value();
    }

    @Test
    void previewsAreCounted() {
        double before = meters.get("workscope.previews").functionCounter().count();

        try (UnitOfWork unit = workscopes.open()) {
            unit.preview(notes::count);
            unit.validate();
        }

        assertThat(meters.get("workscope.previews").functionCounter().count()).isEqualTo(before + 2);
    }
}
