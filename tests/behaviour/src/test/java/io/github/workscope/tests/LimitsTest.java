package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.Screen;
import io.github.workscope.ScreenBusyException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import io.github.workscope.test.ScopeProbe;
import io.github.workscope.tests.Fixtures.Editor;
import java.time.Duration;
import java.util.Arrays;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.test.context.TestPropertySource;

/** The settings that differ from the defaults. */
@TestPropertySource(
        properties = {
            "workscope.viewmodel.lock-timeout=200ms",
            "workscope.viewmodel.idle-timeout=30m",
            "workscope.viewmodel.max-open=2",
            "workscope.viewmodel.on-close=save",
            "workscope.method-call.flush-mode=commit",
            "spring.jpa.hibernate.ddl-auto=update",
            "spring.jpa.properties.hibernate.cache.region_prefix=limits"
        })
class LimitsTest extends SharedApplication {

    @Test
    void twoScreensCallingEachOtherGetAnErrorInsteadOfHanging() {
        try (UnitOfWork first = workscopes.open();
                UnitOfWork second = workscopes.open()) {
            CountDownLatch bothInside = new CountDownLatch(2);
            BiFunction<UnitOfWork, UnitOfWork, Throwable> cross = (own, other) -> catchThrowable(() -> own.run(() -> {
                bothInside.countDown();
                waitFor(bothInside);
                other.run(() -> {});
            }));
            CompletableFuture<Throwable> theirs =
                    CompletableFuture.supplyAsync(() -> cross.apply(second, first), task -> new Thread(task).start());
            assertThat(Arrays.asList(cross.apply(first, second), theirs.join()))
                    .filteredOn(Objects::nonNull)
                    .isNotEmpty()
                    .allSatisfy(failure -> assertThat(failure)
                            .isInstanceOf(ScreenBusyException.class)
                            .hasMessageContaining("stayed busy on another thread for 0.2s"));
        }
    }

    @Test
    void idleScreenExpiresWithoutWriting(ScopeProbe probe) {
        Screen<Editor> screen = workscopes.open(Editor.class);
        screen.viewModel().load(-1).setName("lost");
        probe.advanceTime(Duration.ofMinutes(29));
        screen.viewModel().load(-2).setName("lost too");
        probe.advanceTime(Duration.ofMinutes(29));
        assertThat(screen.isOpen()).isTrue();
        probe.advanceTime(Duration.ofMinutes(1));
        assertThat(probe.openScopes()).isZero();
        assertThatThrownBy(screen::save)
                .isInstanceOf(ScopeEndedException.class)
                .hasMessage(
                        "Screen 'io.github.workscope.tests.Fixtures$Editor' expired"
                                + " after 30m idle, and its 2 unsaved changes were discarded. Open it again, or raise workscope.viewmodel.idle-timeout.");
        assertThat(boardNames()).containsExactly("one", "two");
    }

    @Test
    void screenInUseNeverExpires(ScopeProbe probe) {
        UnitOfWork unit = workscopes.open();
        unit.run(() -> elsewhere(() -> {
            probe.advanceTime(Duration.ofDays(1));
            return null;
        }));
        assertThat(unit.isOpen()).isTrue();
        probe.advanceTime(Duration.ofMinutes(30));
        assertThat(probe.openScopes()).isZero();
    }

    @Test
    void useNeverPassesAnExpiredScreenForSaved(ScopeProbe probe) {
        assertThatThrownBy(() -> workscopes.use(Editor.class, editor -> {
                    editor.load(-1).setName("lost");
                    probe.advanceTime(Duration.ofHours(1));
                }))
                .isInstanceOf(ScopeEndedException.class);
    }

    @Test
    void openingPastTheLimitIsRefused() {
        try (UnitOfWork first = workscopes.open();
                UnitOfWork second = workscopes.open()) {
            assertThatThrownBy(workscopes::open)
                    .isInstanceOf(WorkscopeException.class)
                    .hasMessageContaining("2 screens are open");
            first.close();
            workscopes.open().close();
        }
    }

    @Test
    void closeSavesUnlessTheLastCallThrew() {
        try (Screen<Editor> screen = workscopes.open(Editor.class)) {
            screen.viewModel().load(-1).setName("saved");
        }
        try (Screen<Editor> screen = workscopes.open(Editor.class)) {
            screen.viewModel().load(-2).setName("lost");
            assertThatThrownBy(() -> screen.viewModel().load(404)).isInstanceOf(NoSuchElementException.class);
            assertThat(screen.hasChanges()).isTrue();
        }
        Screen<Editor> failing = workscopes.open(Editor.class);
        failing.viewModel().load(-2).setName("saved");
        assertThatThrownBy(failing::close).isInstanceOf(DataIntegrityViolationException.class);
        assertThat(boardNames()).containsExactly("saved", "two");
    }

    @Test
    void commitFlushModeHoldsChangesToTheEnd() {
        workscopes.runAndCommit(() -> {
            boards.findById(-1L).orElseThrow().setName("held");
            assertThat(boards.findByName("held")).isEmpty();
        });
        assertThat(boardNames()).contains("held");
    }
}
