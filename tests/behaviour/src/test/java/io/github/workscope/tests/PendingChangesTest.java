package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.Change;
import io.github.workscope.SavedEvent;
import io.github.workscope.Savepoint;
import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import io.github.workscope.tests.domain.Note;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.jpa.HibernateHints;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;

@Tag("entity-state")
class PendingChangesTest extends SharedApplication {

    @Test
    void changesGiveEachEntityWithItsOldAndNewValuesAndWriteNothing() {
        try (UnitOfWork unit = workscopes.open()) {
            Board board = board(unit, -1);
            assertThat(unit.hasChanges()).isFalse();
            List<Card> before = List.copyOf(board.getCards());
            board.setName("secret");
            Card removed = board.getCards().remove(0);
            Card added = board.add("new");
            assertThat(unit.changes())
                    .containsExactly(
                            new Change(
                                    board,
                                    Change.Kind.CHANGED,
                                    List.of(
                                            new Change.Attribute("cards", before, List.of(before.get(1), added)),
                                            new Change.Attribute("name", "one", "secret"))),
                            new Change(removed, Change.Kind.REMOVED, List.of()),
                            new Change(
                                    added,
                                    Change.Kind.ADDED,
                                    List.of(
                                            new Change.Attribute("board", null, board),
                                            new Change.Attribute("title", null, "new"))));
            assertThat(unit.changes())
                    .hasToString("[CHANGED Board[cards, name], REMOVED Card[], ADDED Card[board, title]]");
            assertThat(unit.call(() -> entityManager.contains(added))).isFalse();
            unit.discard();
        }
    }

    @Test
    void childrenThatAreSavedAndThenAddedBetweenFlushesAreInTheirListOnce() {
        try (UnitOfWork unit = workscopes.open()) {
            Board board = board(unit, -1);

            unit.save(() -> {
                for (Card card : cards.saveAll(List.of(new Card(board, "x"), new Card(board, "y")))) {
                    board.getCards().add(card);
                    entityManager.flush();
                }
            });

            assertThat(board.getCards()).extracting(Card::getTitle).containsOnlyOnce("x", "y");
        }
    }

    @Test
    void toOneThatIsNotLoadedLoadsFromOutsideOrSaysWhyNot() {
        try (UnitOfWork unit = workscopes.open()) {
            Note cover = board(unit, -1).getCover();
            unit.savepoint().rollback();
            if (Boolean.getBoolean("enhance")) {
                assertThatThrownBy(cover::getText).hasMessageContaining("Do this inside unitOfWork.run(...).");
            } else {
                assertThat(cover.getText()).isEqualTo("n1");
            }
            unit.run(() -> cover.setText("edited"));
            unit.save();
        }
        assertThat(noteTexts()).contains("edited");
    }

    @Test
    void editThatIsTypedBackIsNoChange() {
        try (UnitOfWork unit = workscopes.open()) {
            Board board = board(unit, -1);
            board.setName(new String("one"));
            board.getLabels().add("label");
            board.getLabels().clear();
            assertThat(unit.hasChanges()).isFalse();
        }
    }

    @Test
    void savepointLetsADialogCancelAlone() {
        try (UnitOfWork unit = workscopes.open()) {
            Board board = board(unit, -1);
            Card added = board.add("kept");
            Savepoint outer = unit.savepoint();
            added.setTitle("cancelled");
            Savepoint inner = unit.savepoint();
            unit.run(() -> board.getCover().setText("cancelled"));
            Note note = new Note("cancelled");
            unit.run(() -> {
                boards.deleteById(-2L);
                notes.save(note);
                context.publishEvent("never");
            });
            unit.refresh();
            outer.rollback();
            board.setName("cancelled again");
            outer.rollback();
            assertThatThrownBy(inner::rollback).hasMessageContaining("an earlier savepoint has ended");
            assertThat(board.getCover().getText()).isEqualTo("n1");
            assertThatThrownBy(() -> unit.save(outer::rollback)).hasMessageContaining("during a save");
            unit.save();
            assertThatThrownBy(outer::rollback).isInstanceOf(WorkscopeException.class);
        }
        assertThat(boardNames()).containsExactly("one", "two");
        assertThat(cardTitles()).containsExactly("a", "b", "kept");
        assertThat(noteTexts()).containsExactly("n1", "n2");
        assertThat(journal.entries()).isEmpty();
    }

    @Test
    void savepointMadeBeforeAnythingWasLoadedStillUndoes() {
        try (UnitOfWork unit = workscopes.open()) {
            Savepoint savepoint = unit.savepoint();
            Board board = board(unit, -1);
            board.setName("cancelled");
            board.getCards().remove(0);
            savepoint.rollback();
            assertThat(board.getName()).isEqualTo("one");
            assertThat(board.getCards()).hasSize(2);
            assertThat(unit.hasChanges()).isFalse();
        }
    }

    @Test
    void editOfAnEntityThatAReadOnlyQueryLoadedIsStored() {
        try (UnitOfWork unit = workscopes.open()) {
            Board board = unit.call(() -> entityManager
                    .createQuery("from Board where id = -1", Board.class)
                    .setHint(HibernateHints.HINT_READ_ONLY, true)
                    .getSingleResult());
            board.setName("written");
            board.getLabels().add("written");
            assertThat(unit.hasChanges()).isTrue();
            unit.save();
        }
        assertThat(column("select labels from board_labels")).containsExactly("written");
        assertThat(boardNames()).contains("written");
    }

    @Test
    void savedEventComesAfterTheCommitAndOutsideTheLock() {
        try (UnitOfWork editor = workscopes.open();
                UnitOfWork list = workscopes.open()) {
            Board shown = board(list, -1);
            List<SavedEvent> events = new ArrayList<>();
            journal.onSaved(event -> {
                journal.add(event.source().isBusy());
                events.add(event);
                list.refresh();
            });
            editor.save();
            Board board = board(editor, -1);
            board.setName("two");
            board.getCards().remove(0);
            Note note = editor.call(() -> notes.save(new Note("new")));
            assertThatThrownBy(editor::save).isInstanceOf(DataIntegrityViolationException.class);
            board.setName("saved");
            editor.run(editor::complete);
            assertThat(events).singleElement().satisfies(event -> {
                assertThat(event.source()).isSameAs(editor);
                assertThat(event.entities())
                        .containsExactlyInAnyOrder(
                                new SavedEvent.Entity(Board.class, -1L, Change.Kind.CHANGED),
                                new SavedEvent.Entity(Card.class, -2L, Change.Kind.REMOVED),
                                new SavedEvent.Entity(Note.class, note.getId(), Change.Kind.ADDED));
            });
            assertThat(journal.entries()).containsExactly(false);
            assertThat(shown.getName()).isEqualTo("saved");
        }
    }
}
