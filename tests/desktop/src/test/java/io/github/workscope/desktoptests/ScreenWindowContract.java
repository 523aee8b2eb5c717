package io.github.workscope.desktoptests;

import static io.github.workscope.testui.Display.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import io.github.workscope.Workscopes;
import io.github.workscope.desktop.CloseChoice;
import io.github.workscope.desktop.ScreenWindow;
import io.github.workscope.test.ScopeProbe;
import io.github.workscope.testui.UiThread;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.dao.DataIntegrityViolationException;

/** What a bound window does in either toolkit. Each test starts with a window that shows the list "Home". */
abstract class ScreenWindowContract extends DesktopTest {

    final UiThread ui;
    final AtomicInteger asked = new AtomicInteger();
    final List<Throwable> failures = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Void> gate = new CompletableFuture<>();

    @Autowired
    Workscopes workscopes;

    Screen<EditList> screen;
    ScreenWindow window;

    ScreenWindowContract(UiThread ui) {
        this.ui = ui;
    }

    /** Makes the toolkit's window, binds it and shows it. This and the next four run on the UI thread. */
    abstract ScreenWindow show(UnitOfWork screen);

    abstract ScreenWindow bindAgain(UnitOfWork screen);

    abstract void pressCloseButton();

    abstract void closeWithoutAsking();

    abstract boolean isShowing();

    /** Tells, from the test's thread, whether input reaches the window's controls. */
    abstract boolean takesInput();

    @BeforeEach
    void openWindow() {
        screen = workscopes.open(EditList.class);
        screen.viewModel().load(insertList("Home"));
        window = ui.call(() -> show(screen).onFailure(failures::add));
    }

    @AfterEach
    void closeWindow(ScopeProbe probe) {
        gate.complete(null);
        ui.run(this::closeWithoutAsking);
        eventually().until(() -> probe.openScopes() == 0);
    }

    @Test
    void closingWithoutAskingEndsTheScreenAndWritesNothing() {
        answer(CloseChoice.SAVE);
        screen.viewModel().rename("House");

        ui.run(this::closeWithoutAsking);

        awaitEnd(ScopeEndedException.Reason.CLOSED);
        assertThat(asked).hasValue(0);
        assertThat(storedNames()).containsExactly("Home");
    }

    @Test
    void windowWithoutChangesClosesWithoutAQuestion() {
        answer(CloseChoice.STAY);

        ui.run(this::pressCloseButton);

        awaitEnd(ScopeEndedException.Reason.CLOSED);
        assertThat(asked).hasValue(0);
    }

    @Test
    void windowWithoutAQuestionClosesItsScreen() {
        screen.viewModel().rename("House");

        ui.run(this::pressCloseButton);

        awaitEnd(ScopeEndedException.Reason.CLOSED);
        assertThat(storedNames()).containsExactly("Home");
    }

    @Test
    void stayKeepsTheWindowAndItsEdits() {
        answer(CloseChoice.STAY);
        screen.viewModel().rename("House");

        ui.run(this::pressCloseButton);

        eventually().until(() -> asked.get() == 1);
        assertStillEditing("House");
        answer(CloseChoice.SAVE);
        ui.run(this::pressCloseButton);
        awaitEnd(ScopeEndedException.Reason.COMPLETED);
        assertThat(storedNames()).containsExactly("House");
    }

    @Test
    void discardClosesAndWritesNothing() {
        answer(CloseChoice.DISCARD);
        screen.viewModel().rename("House");

        ui.run(window::requestClose);

        awaitEnd(ScopeEndedException.Reason.DISCARDED);
        assertThat(storedNames()).containsExactly("Home");
    }

    @Test
    void failedSaveKeepsTheWindowAndItsEdits() {
        insertList("Work");
        answer(CloseChoice.SAVE);
        screen.viewModel().rename("Work");

        ui.run(this::pressCloseButton);

        eventually().until(() -> !failures.isEmpty());
        assertThat(failures).singleElement().isInstanceOf(DataIntegrityViolationException.class);
        assertStillEditing("Work");
        assertThat(takesInput()).isTrue();
    }

    @Test
    void windowTakesNoInputWhileItSavesToClose() throws Exception {
        answer(CloseChoice.SAVE);
        screen.viewModel().rename("House");
        try (var connection = DATABASE.unpooled().getConnection();
                var statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute("select * from todo_list for update");

            ui.run(this::pressCloseButton);

            eventually().until(() -> asked.get() == 1);
            assertThat(takesInput()).isFalse();
            connection.rollback();
        }
        awaitEnd(ScopeEndedException.Reason.COMPLETED);
    }

    @Test
    void workRunsInOrderInsideTheScreenAndResultsArriveOnTheUiThread() {
        List<String> results = new CopyOnWriteArrayList<>();

        for (int i = 0; i < 50; i++) {
            int number = i;
            window.submit(
                    () -> number + (!ui.isCurrent() && screen.isBusy() ? " worker" : " elsewhere"),
                    result -> results.add(result + (ui.isCurrent() ? " ui" : " elsewhere")));
        }

        eventually().until(() -> results.size() == 50);
        assertThat(results)
                .isEqualTo(
                        IntStream.range(0, 50).mapToObj(i -> i + " worker ui").toList());
    }

    @Test
    void idleWindowKeepsNoThread() {
        CompletableFuture<Thread> worker = new CompletableFuture<>();

        window.submit(Thread::currentThread, worker::complete);

        eventually().until(() -> worker.isDone() && !worker.join().isAlive());
        assertThat(worker.join().isDaemon()).isFalse();
    }

    @Test
    void closeRequestsDuringASaveNeitherFreezeTheWindowNorCutTheSaveShort() {
        answer(CloseChoice.DISCARD);
        startSlowSave("House");

        ui.run(this::pressCloseButton);
        ui.run(this::pressCloseButton);

        assertThat(ui.call(this::isShowing)).isTrue();
        assertThat(storedNames()).containsExactly("Home");
        gate.complete(null);
        awaitEnd(ScopeEndedException.Reason.CLOSED);
        assertThat(asked).hasValue(0);
        assertThat(storedNames()).containsExactly("House");
    }

    @Test
    void saveThatFailsWhileACloseRequestWaitsKeepsTheWindow() {
        insertList("Work");
        startSlowSave("Work");

        ui.run(this::pressCloseButton);
        gate.complete(null);

        eventually().until(() -> !failures.isEmpty());
        assertStillEditing("Work");
    }

    @Test
    void editSubmittedAfterACloseRequestIsAskedAbout() {
        answer(CloseChoice.SAVE);
        startSlowSave("House");

        ui.run(this::pressCloseButton);
        window.submit(() -> rename("Flat"), name -> {});
        gate.complete(null);

        awaitEnd(ScopeEndedException.Reason.COMPLETED);
        assertThat(asked).hasValue(1);
        assertThat(storedNames()).containsExactly("Flat");
    }

    @Test
    void closingWithoutAskingLetsSubmittedWorkFinish() {
        startSlowSave("House");
        window.submit(() -> rename("Flat"), name -> {});
        window.submit(screen.viewModel()::save, saved -> {});

        ui.run(this::closeWithoutAsking);

        assertThat(ui.call(this::isShowing)).isFalse();
        gate.complete(null);
        awaitEnd(ScopeEndedException.Reason.CLOSED);
        assertThat(storedNames()).containsExactly("Flat");
    }

    @Test
    void failureAfterTheWindowHasGoneIsNotLost() {
        insertList("Work");
        startSlowSave("Work");

        ui.run(this::closeWithoutAsking);
        // Swing reports a disposal through its event queue.
        ui.run(() -> {});
        gate.complete(null);

        eventually().until(() -> !uncaught.isEmpty());
        assertThat(uncaught.remove()).isInstanceOf(DataIntegrityViolationException.class);
        assertThat(failures).isEmpty();
    }

    @Test
    void closeRequestOutwaitsTheApplicationsOwnThread() {
        answer(CloseChoice.DISCARD);
        outlastTheLockTimeout(this::pressCloseButton);

        awaitEnd(ScopeEndedException.Reason.CLOSED);
        assertThat(asked).hasValue(0);
        assertThat(storedNames()).containsExactly("House");
    }

    @Test
    void endingOutwaitsTheApplicationsOwnThread() {
        outlastTheLockTimeout(this::closeWithoutAsking);

        awaitEnd(ScopeEndedException.Reason.CLOSED);
        assertThat(storedNames()).containsExactly("House");
    }

    @Test
    void windowOfAnEndedScreenReportsWorkAndCloses() {
        answer(CloseChoice.STAY);
        screen.discard();

        window.submit(() -> rename("House"), name -> {});
        eventually().until(() -> !failures.isEmpty());
        ui.run(this::pressCloseButton);

        awaitEnd(ScopeEndedException.Reason.DISCARDED);
        assertThat(failures).singleElement().isInstanceOf(ScopeEndedException.class);
    }

    @Test
    void questionWithoutAnAnswerKeepsTheWindowClosable() {
        answer(null);
        screen.viewModel().rename("House");

        ui.run(this::pressCloseButton);

        eventually().until(() -> !uncaught.isEmpty());
        assertThat(uncaught.remove()).hasMessageContaining("must not be null");
        assertStillEditing("House");
        answer(CloseChoice.DISCARD);
        ui.run(this::pressCloseButton);
        awaitEnd(ScopeEndedException.Reason.DISCARDED);
    }

    @Test
    void questionThatThrowsKeepsTheWindow() {
        RuntimeException broken = new IllegalStateException();
        ui.run(() -> window.onUnsavedChanges(() -> {
            throw broken;
        }));
        screen.viewModel().rename("House");

        ui.run(this::pressCloseButton);

        eventually().until(() -> uncaught.remove(broken));
        assertStillEditing("House");
    }

    @Test
    void failureWithoutAHandlerGoesUncaughtAndLaterWorkStillRuns() {
        ui.run(this::closeWithoutAsking);
        screen = workscopes.open(EditList.class);
        window = ui.call(() -> show(screen));

        window.submit(() -> rename("No list is loaded"), name -> {});
        window.submit(
                () -> {
                    screen.viewModel().load(1);
                    return rename("House");
                },
                name -> {});

        assertStillEditing("House");
        assertThat(uncaught.remove()).hasMessageContaining("no list to edit");
    }

    @Test
    void misuseIsRefused() {
        assertThatThrownBy(window::requestClose)
                .isInstanceOf(WorkscopeException.class)
                .hasMessageContaining("requestClose was called for Screen 'editList' off the UI thread");
        assertThatThrownBy(() -> bindAgain(screen)).hasMessageContaining("off the UI thread");
        assertThatIllegalArgumentException().isThrownBy(() -> window.submit(null, result -> {}));
        try (UnitOfWork second = workscopes.open()) {
            assertThatThrownBy(() -> ui.call(() -> bindAgain(second)))
                    .isInstanceOf(WorkscopeException.class)
                    .hasMessageContaining("the window has had a screen already");
            assertThat(second.isOpen()).isTrue();
        }
    }

    void answer(CloseChoice choice) {
        ui.run(() -> window.onUnsavedChanges(() -> {
            asked.incrementAndGet();
            return choice;
        }));
    }

    void assertStillEditing(String name) {
        // Whatever the close request still had to do is queued before this.
        for (int round = 0; round < 2; round++) {
            CompletableFuture<String> draft = new CompletableFuture<>();
            window.submit(() -> screen.viewModel().getList().getName(), draft::complete);
            eventually().until(draft::isDone);
            assertThat(draft).isCompletedWithValue(name);
        }
        assertThat(ui.call(this::isShowing)).isTrue();
        assertThat(storedNames()).first().isEqualTo("Home");
    }

    void awaitEnd(ScopeEndedException.Reason reason) {
        eventually().until(() -> !screen.isOpen() && !screen.isBusy() && !ui.call(this::isShowing));
        assertThatThrownBy(screen::hasChanges)
                .isInstanceOfSatisfying(
                        ScopeEndedException.class,
                        ended -> assertThat(ended.getReason()).isEqualTo(reason));
    }

    private String rename(String name) {
        screen.viewModel().rename(name);
        return name;
    }

    private void startSlowSave(String name) {
        window.submit(() -> slowSave(name), saved -> {});
        eventually().until(() -> gate.getNumberOfDependents() > 0);
    }

    private String slowSave(String name) {
        rename(name);
        screen.save(gate::join);
        return name;
    }

    private void outlastTheLockTimeout(Runnable closing) {
        new Thread(() -> slowSave("House")).start();
        eventually().until(() -> gate.getNumberOfDependents() > 0);
        ui.run(closing);
        for (int timeouts = 0; timeouts < 2; timeouts++) {
            assertThatThrownBy(screen::hasChanges).hasMessageContaining("stayed busy");
        }
        gate.complete(null);
    }
}
