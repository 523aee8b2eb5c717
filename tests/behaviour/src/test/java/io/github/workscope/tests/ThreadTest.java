package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import io.github.workscope.tests.Fixtures.Editor;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Note;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.junit.jupiter.api.Test;
import org.springframework.core.task.SimpleAsyncTaskExecutor;

class ThreadTest extends SharedApplication {

    @Test
    void listenerHoldingTheRawViewModelEditsAndSavesItsOwnScreenFromAnotherThread() {
        try (Screen<Editor> screen = workscopes.open(Editor.class);
                UnitOfWork other = workscopes.open()) {
            Board board = screen.viewModel().load(-1);
            Runnable listener = screen.viewModel().renameAndSaveListener(-1, "clicked");
            elsewhere(() -> other.call(() -> {
                listener.run();
                return null;
            }));
            assertThat(board.getName()).isEqualTo("clicked");
            assertThat(other.hasChanges()).isFalse();
        }
        assertThat(boardNames()).contains("clicked");
        assertThat(noteTexts()).contains("clicked");
    }

    @Test
    void repositoryCapturedFromAConstructorStaysInItsScreen() {
        try (Screen<Editor> screen = workscopes.open(Editor.class)) {
            Runnable listener = screen.viewModel().capturingListener();
            listener.run();
            assertThat(screen.changes()).hasSize(1);
            screen.discard();
            assertThatThrownBy(listener::run).isInstanceOf(ScopeEndedException.class);
        }
        assertThat(noteTexts()).doesNotContain("captured");
    }

    @Test
    void boundRepositoryTakesPartInItsScreensIndependentWork() {
        try (Screen<Editor> screen = workscopes.open(Editor.class)) {
            Runnable listener = screen.viewModel().capturingListener();
            screen.run(() -> workscopes.runAndCommit(listener));
            assertThat(screen.hasChanges()).isFalse();
        }
        assertThat(noteTexts()).contains("captured");
    }

    @Test
    void eightThreadsAndALazyLoaderLoseNoUpdate() throws Exception {
        observer.execute(
                "insert into board (id, version, name) select -n, 0, 'board ' || n from generate_series(3, 2002) n");
        ExecutorService threads = Executors.newFixedThreadPool(9);
        try (UnitOfWork unit = workscopes.open()) {
            List<Board> loaded = unit.call(boards::findAll);
            List<Future<?>> work = new ArrayList<>();
            work.add(threads.submit(() -> loaded.forEach(board -> assertThat(
                            board.getCards().size() + board.getLabels().size())
                    .isLessThan(3))));
            for (int thread = 0; thread < 8; thread++) {
                work.add(threads.submit(() -> {
                    for (int i = 1; i <= 50; i++) {
                        unit.run(() -> accounts.findAll().forEach(account -> account.add(1)));
                        if (i % 25 == 0) {
                            unit.save();
                        }
                    }
                }));
            }
            for (Future<?> each : work) {
                each.get();
            }
        } finally {
            threads.shutdown();
        }
        assertThat(balances()).containsExactly("500", "400");
    }

    @Test
    void lazyLoadFromOutsideWaitsForItsTurn() throws Exception {
        try (UnitOfWork unit = workscopes.open()) {
            Board board = board(unit, -1);
            FutureTask<Integer> load = new FutureTask<>(() -> board.getCards().size());
            Thread loader = new Thread(load);
            unit.run(() -> {
                loader.start();
                await().until(() -> loader.getState() == Thread.State.TIMED_WAITING);
                assertThat(Hibernate.isInitialized(board.getCards())).isFalse();
                assertThat(elsewhere(() -> unit.isBusy() && unit.isOpen())).isTrue();
            });
            assertThat(load.get()).isEqualTo(2);
            assertThat(unit.isBusy()).isFalse();
        }
    }

    @Test
    void sessionThatEscapedItsScreenRunsNoSql() {
        try (Screen<Editor> screen = workscopes.open(Editor.class)) {
            Session escaped = screen.viewModel().session();
            assertThatThrownBy(() -> escaped.find(Board.class, -1L))
                    .hasMessageContaining("Do this inside unitOfWork.run(...).");
            assertThatThrownBy(() -> escaped.persist(new Note("escaped"))).isInstanceOf(WorkscopeException.class);
        }
    }

    @Test
    void screenCanBeCalledFromEachKindOfThreadInTurn() throws Exception {
        SimpleAsyncTaskExecutor threads = new SimpleAsyncTaskExecutor();
        threads.setVirtualThreads(Runtime.version().feature() >= 21);
        try (Screen<Editor> screen = workscopes.open(Editor.class)) {
            threads.submit(() -> screen.viewModel().load(-1)).get();
            screen.viewModel().rename("renamed");
            threads.submit(() -> {
                        screen.complete();
                        Leaks.assertNone(context);
                    })
                    .get();
        }
        assertThat(boardNames()).contains("renamed");
    }

    @Test
    void interruptedThreadCanStillDiscardAFreeScreen() {
        UnitOfWork unit = workscopes.open();
        Thread.currentThread().interrupt();
        unit.discard();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(unit.isOpen()).isFalse();
    }
}
