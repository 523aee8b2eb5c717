package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Note;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.ObjectProvider;

class DestructionTest extends SharedApplication {

    @Test
    void callDestroysWhatItMadeOnceAndDependantsFirst() {
        context.getBean(Fixtures.CallTree.class).work();
        assertThat(ends())
                .containsExactlyInAnyOrder("CallTree", "Branch", "Leaf", "Late", "Extra")
                .startsWith("CallTree")
                .containsSubsequence("Branch", "Leaf");
    }

    @Test
    void screenDestroysWhatItMadeOnceAndDependantsFirst() {
        Screen<Fixtures.ScreenTree> screen = workscopes.open(Fixtures.ScreenTree.class);
        screen.viewModel().extra();
        screen.viewModel().extra();
        assertThat(ends()).isEmpty();
        screen.close();
        screen.discard();
        assertThat(ends()).containsExactly("ScreenTree", "Extra", "Extra", "Branch", "Leaf");
    }

    @Test
    void failingDestroyCallbackStopsNoneOfTheOthers() {
        journal.failAt("end Branch");
        journal.failAt("end CallTree");
        context.getBean(Fixtures.CallTree.class).work();
        workscopes.open(Fixtures.ScreenTree.class).close();
        assertThat(ends()).hasSize(8).filteredOn("Leaf"::equals).hasSize(2);
    }

    @Test
    void constructorThatThrowsLeavesNothingOpen() {
        journal.failAt("new CallTree");
        journal.failAt("new ScreenTree");
        assertThatThrownBy(context.getBean(Fixtures.CallTree.class)::work).isInstanceOf(BeanCreationException.class);
        assertThatThrownBy(() -> workscopes.open(Fixtures.ScreenTree.class)).isInstanceOf(BeanCreationException.class);
        assertThatThrownBy(() -> context.getBean(Fixtures.ScreenTree.class)).isInstanceOf(BeanCreationException.class);
        assertThat(ends()).containsExactly("Branch", "Leaf", "Branch", "Leaf", "Branch", "Leaf");
    }

    @Test
    void beansAndSessionAreStillUsableDuringDestruction() {
        Fixtures.Collaborator collaborator = context.getBean(Fixtures.Collaborator.class);
        workscopes.runAndCommit(() -> {
            Board board = boards.findById(-1L).orElseThrow();
            UUID identity = collaborator.identity();
            context.getBean(Fixtures.CallWithLastWords.class).atEnd(() -> {
                journal.add(board.getCards().size() + " " + identity.equals(collaborator.identity()));
                notes.save(new Note("last words"));
            });
        });
        try (Screen<Fixtures.Editor> screen = workscopes.open(Fixtures.Editor.class)) {
            Fixtures.Panel panel = screen.viewModel().panel();
            screen.viewModel().atEnd(() -> journal.add(panel.load(-1).getCards().size()));
        }
        assertThat(journal.entries()).containsExactly("2 true", 2);
        assertThat(noteTexts()).contains("last words");
    }

    @Test
    void lazySingletonIsBuiltOutsideTheScopeThatFirstNeedsIt() {
        try (UnitOfWork unit = workscopes.open()) {
            Board board = board(unit, -1);
            unit.getBean(Fixtures.LazySingleton.class);
            unit.run(() -> {
                assertThatThrownBy(() -> context.getBean(Fixtures.BrokenSingleton.class))
                        .isInstanceOf(BeanCreationException.class);
                assertThat(entityManager.contains(board)).isTrue();
            });
        }
        assertThat(ends()).isEmpty();
        assertThat(noteTexts()).contains("from singleton");
    }

    @Test
    void closedScreensCanBeCollectedWithTheirSessionsAndPrototypes() {
        ObjectProvider<Fixtures.ScreenTree> provider = context.getBeanProvider(Fixtures.ScreenTree.class);
        List<WeakReference<Object>> made = new ArrayList<>();
        for (int i = 0; i < 10_000; i++) {
            openAndClose(provider, made);
            journal.clear();
        }
        Garbage.assertCollected(made);
    }

    private void openAndClose(ObjectProvider<Fixtures.ScreenTree> provider, List<WeakReference<Object>> made) {
        try (Screen<Fixtures.ScreenTree> screen = workscopes.screenOf(provider.getObject())) {
            made.add(new WeakReference<>(screen.viewModel().extra()));
            made.add(new WeakReference<>(screen.call(context.getBean(Fixtures.Dao.class)::session)));
        }
    }

    private List<String> ends() {
        return journal.entries().stream()
                .map(Object::toString)
                .filter(entry -> entry.startsWith("end "))
                .map(entry -> entry.substring(4))
                .toList();
    }
}
