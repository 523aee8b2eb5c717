package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.workscope.SaveRequiredException;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.ScopeEndedException.Reason;
import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.tests.Fixtures.Editor;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Note;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hibernate.LazyInitializationException;
import org.hibernate.Session;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.dao.DataIntegrityViolationException;

@ExtendWith(OutputCaptureExtension.class)
class ScreenTest extends SharedApplication {

    @Autowired
    private Fixtures.Dao dao;

    @Test
    void eachScreenHasItsOwnSessionWhichItsNestedViewModelsShare() {
        try (Screen<Editor> first = workscopes.open(Editor.class);
                Screen<Editor> second = workscopes.open(Editor.class);
                Screen<Fixtures.Panel> other = workscopes.open(Fixtures.Panel.class)) {
            Editor editor = first.viewModel();
            assertThat(List.of(
                            editor.session(),
                            second.viewModel().session(),
                            other.viewModel().session()))
                    .doesNotHaveDuplicates();
            assertThat(editor.panel().session()).isSameAs(editor.session()).isSameAs(first.call(dao::session));
            assertThat(editor.panel().load(-1))
                    .isSameAs(editor.load(-1))
                    .isNotSameAs(second.viewModel().load(-1));
        }
    }

    @Test
    void screenHasOneInstanceOfEachViewModelWhateverItsProxyMode() {
        try (Screen<Editor> screen = workscopes.open(Editor.class)) {
            Editor editor = screen.viewModel();
            editor.panel().click();
            assertThat(screen.getBean(Fixtures.Panel.class).click()).isEqualTo(2);
            assertThat(editor.dialog()).isSameAs(editor.dialog());
            assertThat(editor.get(() -> context.getBean(Editor.class))).isSameAs(editor);
            assertThat(editor.ownScreen(workscopes)).isSameAs(screen);
        }
    }

    @Test
    void askingForAViewModelOutsideAnyScreenOpensOneEachTime() {
        Editor first = context.getBean(Editor.class);
        Editor second = context.getBeanProvider(Editor.class).getObject();
        assertThat(first.session()).isNotSameAs(second.session());
        first.load(-1).setName("saved");
        workscopes.screenOf(first.panel()).complete();
        workscopes.screenOf(second).close();
        assertThat(workscopes.screenOf(first).isOpen()).isFalse();
        assertThat(boardNames()).contains("saved");
    }

    @Test
    void openInsideAScreenGivesAScreenOfItsOwn() {
        try (Screen<Editor> parent = workscopes.open(Editor.class)) {
            parent.viewModel().load(-1).setName("cancelled");
            parent.run(
                    () -> workscopes.use(Editor.class, dialog -> dialog.load(-2).setName("saved")));
            parent.discard();
        }
        assertThat(boardNames()).containsExactly("one", "saved");
    }

    @Test
    void onlyTheScreenThatSavesIsStored() {
        try (UnitOfWork saving = workscopes.open();
                UnitOfWork cancelling = workscopes.open()) {
            saving.run(() -> boards.findById(-1L).orElseThrow().setName("saved"));
            cancelling.run(() -> boards.save(boards.findById(-2L).orElseThrow()).setName("cancelled"));
            saving.run(() -> notes.save(new Note("saved")));
            cancelling.run(() -> notes.save(new Note("cancelled")));
            saving.complete();
            cancelling.discard();
        }
        assertThat(boardNames()).containsExactly("saved", "two");
        assertThat(noteTexts()).containsExactly("n1", "n2", "saved");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void unrelatedRepositorySaveWaitsForTheScreen(boolean complete) {
        try (UnitOfWork unit = workscopes.open()) {
            board(unit, -1).setName("edited");
            Note note = unit.call(() -> notes.save(new Note("unrelated")));
            assertThat(note.getId()).isNull();
            assertThat(unit.call(() -> boards.findByName("edited"))).isEmpty();
            assertThat(noteTexts()).containsExactly("n1", "n2");
            if (complete) {
                unit.complete();
                assertThat(note.getId()).isNotNull();
            }
        }
        assertThat(boardNames().contains("edited")).isEqualTo(complete);
        assertThat(noteTexts().contains("unrelated")).isEqualTo(complete);
    }

    @Test
    void useSavesOnReturnAndDiscardsOnAThrow() {
        RuntimeException failure = new IllegalArgumentException();
        assertThatThrownBy(() -> workscopes.use(Editor.class, editor -> {
                    editor.load(-1).setName("lost");
                    throw failure;
                }))
                .isSameAs(failure);
        assertThatThrownBy(() ->
                        workscopes.use(Editor.class, editor -> editor.load(-1).setName("two")))
                .isInstanceOf(DataIntegrityViolationException.class);
        workscopes.use(Editor.class, editor -> editor.load(-2).setName("saved"));
        assertThat(boardNames()).containsExactly("one", "saved");
    }

    @Test
    void closeDiscardsAndWarnsWithoutShowingValues(CapturedOutput output) {
        UnitOfWork unit = workscopes.open();
        board(unit, -1).setName("secret");
        unit.close();
        unit.close();
        assertThat(boardNames()).contains("one");
        String message =
                "Screen 'unit of work' was closed, and its 1 unsaved change was discarded. To keep changes, call complete() before close().";
        assertThat(output).containsOnlyOnce(message).doesNotContain("secret");
        assertThatThrownBy(unit::save).hasMessage(message);
    }

    @Test
    void closingAnAutoCloseableRootEndsItsScreenAndClosesItOnce() {
        Fixtures.Dialog dialog = context.getBean(Fixtures.Dialog.class);
        dialog.close();
        dialog.close();
        assertThat(workscopes.screenOf(dialog).isOpen()).isFalse();
        assertThat(journal.entries()).containsExactly("dialog closed");
    }

    @Test
    void endedScreenStaysEndedAndSaysHow() {
        Map<Reason, Consumer<UnitOfWork>> endings = Map.of(
                Reason.COMPLETED,
                UnitOfWork::complete,
                Reason.DISCARDED,
                UnitOfWork::discard,
                Reason.CLOSED,
                UnitOfWork::close);
        endings.forEach((reason, ending) -> {
            Screen<Editor> screen = workscopes.open(Editor.class);
            Fixtures.Panel panel = screen.viewModel().panel();
            ending.accept(screen);
            screen.discard();
            assertThatThrownBy(panel::click)
                    .isInstanceOfSatisfying(
                            ScopeEndedException.class,
                            e -> assertThat(e.getReason()).isEqualTo(reason));
            assertThatThrownBy(screen::complete).isInstanceOf(ScopeEndedException.class);
        });
    }

    @Test
    void screenCanEndItselfFromInside() throws Exception {
        Screen<Editor> completed = workscopes.open(Editor.class);
        completed.viewModel().saveWith(() -> {
            completed.complete();
            completed.viewModel().load(-1).setName("saved");
        });
        Screen<Editor> discarded = workscopes.open(Editor.class);
        assertThatThrownBy(() -> discarded.viewModel().saveWith(() -> {
                    jdbc.update("update note set text = 'lost'");
                    discarded.discard();
                }))
                .isInstanceOf(ScopeEndedException.class);
        UnitOfWork unit = workscopes.open();
        unit.run(() -> {
            unit.complete();
            assertThatThrownBy(() -> notes.save(new Note("too late"))).hasStackTraceContaining("was completed");
        });
        assertThat(completed.isOpen()).isFalse();
        assertThat(boardNames()).contains("saved");
        assertThat(noteTexts()).containsExactly("n1", "n2");
    }

    @Test
    void screenSetsTheCallersTransactionAside() {
        try (Screen<Editor> screen = workscopes.open(Editor.class)) {
            Throwable failure = catchThrowable(() -> services.readWrite(() -> {
                Session callers = dao.session();
                jdbc.update("update note set text = 'lost'");
                context.publishEvent("never");
                screen.viewModel().load(-1).setName("saved");
                screen.save();
                assertThat(dao.session()).isSameAs(callers);
                throw new IllegalArgumentException();
            }));
            assertThat(failure).isInstanceOf(IllegalArgumentException.class);
        }
        assertThat(boardNames()).contains("saved");
        assertThat(noteTexts()).containsExactly("n1", "n2");
        assertThat(journal.entries()).isEmpty();
    }

    @Test
    void thousandIdleScreensHoldNoConnectionAndAllSave() {
        List<UnitOfWork> units = Stream.generate(workscopes::open).limit(1000).toList();
        for (UnitOfWork unit : units) {
            Board board = board(unit, -1);
            assertThat(board.getCards()).hasSize(2);
            assertThat(board.getCover().getText()).isEqualTo("n1");
            unit.run(() -> notes.save(new Note("new")));
        }
        assertThat(Leaks.borrowed(context)).isZero();
        units.forEach(UnitOfWork::complete);
        assertThat(column("select count(*) from note where text = 'new'")).containsExactly("1000");
    }

    @Test
    void screenHoldsAConnectionOnlyForAStatement() {
        try (UnitOfWork unit = workscopes.open()) {
            Board board = board(unit, -1);
            List<Runnable> reads = List.of(
                    () -> boards.findAll(),
                    () -> board.getCards().size(),
                    () -> jdbc.queryForList("select 1"),
                    () -> dao.session()
                            .doWork(connection -> connection
                                    .createStatement()
                                    .executeQuery("select 1")
                                    .close()),
                    unit::refresh,
                    unit::save);
            unit.run(() -> reads.forEach(read -> {
                read.run();
                assertThat(Leaks.borrowed(context)).isZero();
            }));
            unit.run(() -> entityManager.refresh(board));
            unit.run(() -> boards.streamAllBy().iterator().next());
            assertThat(Leaks.borrowed(context)).isZero();
            unit.run(() -> services.requiresNew(
                    () -> assertThat(Leaks.borrowed(context)).isOne()));
        }
    }

    @Test
    void onlyAViewModelCanBeARoot() {
        assertThatThrownBy(() -> workscopes.open(Fixtures.Dao.class))
                .hasMessageContaining("because its scope is 'singleton'");
        assertThatThrownBy(() -> workscopes.screenOf(dao)).hasMessageContaining("belongs to no screen");
        assertThatThrownBy(() -> workscopes.open(Thread.class)).isInstanceOf(NoSuchBeanDefinitionException.class);
    }

    @Test
    void methodThatOnlySupportsATransactionIsNoSave() {
        try (Screen<Fixtures.Editor> screen = workscopes.open(Fixtures.Editor.class)) {
            screen.viewModel().load(-1).setName("pending");
            assertThat(screen.viewModel().name()).isEqualTo("pending");
            screen.discard();
        }
        assertThat(boardNames()).contains("one");
    }

    @Test
    void lazyLoadAfterTheEndFails() {
        UnitOfWork unit = workscopes.open();
        Board board = board(unit, -1);
        unit.discard();
        assertThatThrownBy(() -> board.add("too late")).isInstanceOf(LazyInitializationException.class);
    }

    @Test
    void useOfAnEndedScreenLeavesItUnlocked() {
        UnitOfWork unit = workscopes.open();
        unit.discard();
        assertThatThrownBy(unit::save).isInstanceOf(ScopeEndedException.class);
        assertThat(unit.isBusy()).isFalse();
    }

    @Test
    void sessionCannotBeClosedOrGivenATransaction() {
        try (UnitOfWork unit = workscopes.open()) {
            board(unit, -1).setName("kept");
            assertThatThrownBy(() -> unit.run(() -> dao.session().close())).hasMessageContaining("owns this session");
            assertThatThrownBy(() -> unit.run(() -> dao.session().beginTransaction()))
                    .isInstanceOf(SaveRequiredException.class);
            assertThatThrownBy(
                            () -> unit.run(() -> dao.session().getTransaction().commit()))
                    .isInstanceOf(SaveRequiredException.class);
            unit.save();
        }
        assertThat(boardNames()).contains("kept");
    }
}
