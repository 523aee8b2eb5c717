package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import io.github.workscope.Change;
import io.github.workscope.SaveRequiredException;
import io.github.workscope.SavedEvent;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import io.github.workscope.tests.domain.Note;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import javax.sql.DataSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What a save's own work may do before the last flush, and what the screen is like afterwards. */
@Tag("entity-state")
class InsideASaveTest extends EditedScreen {

    @Test
    void queriesSeeThePendingEdits() {
        unit.save(() -> assertThat(boards.findByName("edited")).containsExactly(board));
    }

    @Test
    void childThatIsAddedAndRemovedAgainLeavesNoRowWhateverComesNext() {
        List<Runnable> next = List.of(() -> {}, cards::count, entityManager::clear, unit::refresh);
        for (Runnable step : next) {
            unit.save(() -> {
                Card card = board.add("cancelled");
                boards.save(board);
                board.getCards().remove(card);
                step.run();
            });
            assertThat(cardTitles()).containsExactly("a", "b");
        }
    }

    @Test
    void childThatTheApplicationSavedItselfIsStoredUnlessItsParentLetsGoOfIt() {
        Card cancelled = board.add("cancelled");
        Card wanted = board.add("wanted");
        board.getCards().remove(wanted);
        unit.run(() -> cards.saveAll(List.of(cancelled, wanted)));
        board.getCards().remove(cancelled);
        unit.save();
        assertThat(cardTitles()).containsExactly("a", "b", "wanted");
    }

    @Test
    void collectionEditThatWasUndoneByHandRaisesNoVersion() {
        unit.save();
        board.getLabels().add("label");
        board.getLabels().clear();
        unit.save();
        assertThat(column("select version from board where id = -1")).containsExactly("1");
    }

    @Test
    void clearAndRefreshShowWhatJdbcWrote() {
        List<Runnable> rereads = List.of(entityManager::clear, () -> entityManager.refresh(board));
        for (Runnable reread : rereads) {
            String colour = "colour " + rereads.indexOf(reread);
            unit.save(() -> {
                entityManager.flush();
                jdbc.update("update board set colour = ?", colour);
                reread.run();
                assertThat(board.getColour()).isEqualTo(colour);
            });
        }
    }

    @Test
    void rowThatTheSaveHasInsertedIsReadAgainWhenItIsLookedForAfterAClear() {
        unit.save(() -> {
            Board added = boards.saveAndFlush(new Board("new"));
            jdbc.update("update board set colour = 'red'");
            entityManager.clear();

            assertThat(boards.findById(added.getId()).orElseThrow().getColour()).isEqualTo("red");
        });
    }

    @Test
    void entityThatWasLoadedAndDetachedInAFailedSaveComesBackUnedited() {
        AtomicReference<Note> note = new AtomicReference<>();
        fails(() -> unit.save(() -> {
            note.set(notes.findById(-2L).orElseThrow());
            entityManager.detach(note.get());
            throw new IllegalArgumentException();
        }));
        note.get().setText("edited");
        unit.save();
        assertThat(noteTexts()).containsExactly("edited", "n1");
    }

    @Test
    void childIsInsertedAfterTheParentThatWasPersistedLater() {
        Board parent = new Board("parent");
        Card card = board.add("moved");
        unit.run(() -> cards.save(card));
        card.moveTo(parent);
        unit.run(() -> boards.save(parent));
        unit.save();
        assertThat(column("select name from board b join card c on b.id = board_id where title = 'moved'"))
                .containsExactly("parent");
    }

    @Test
    void eventOfAFailedSavesWorkIsRolledBack() {
        fails(() -> unit.save(() -> {
            context.publishEvent(new StringBuilder("work"));
            throw new IllegalArgumentException();
        }));
        assertThat(journal.entries()).containsExactly("rolled back work");
    }

    @Test
    void jdbcUpdateIsRefusedAgainOnceTheSaveIsOver() {
        unit.run(() -> {
            unit.save();
            assertThatThrownBy(() -> jdbc.update("update account set balance = 7"))
                    .isInstanceOf(SaveRequiredException.class);
        });
        assertThat(balances()).containsExactly("100", "0");
    }

    @Test
    void repositoryDeletesAnEntityWhoseInsertIsStillWaiting() {
        Note note = unit.call(() -> notes.save(new Note("cancelled")));
        unit.save(() -> notes.delete(note));
        assertThat(noteTexts()).containsExactly("n1", "n2");
    }

    @Test
    void savedEventNamesTheOwnerOfAnInverseCollectionAndItsOrphan() {
        unit.save();
        List<SavedEvent.Entity> written = new ArrayList<>();
        journal.onSaved(event -> written.addAll(event.entities()));
        board.getCards().remove(0);
        unit.save();
        unit.save();
        assertThat(written)
                .containsExactlyInAnyOrder(
                        new SavedEvent.Entity(Card.class, -2L, Change.Kind.REMOVED),
                        new SavedEvent.Entity(Board.class, -1L, Change.Kind.CHANGED));
    }

    @Test
    void streamThatWasLeftOpenIsClosedWithTheCallOnTheScreen() throws SQLException {
        Iterator<Board> open = unit.call(() -> boards.streamAllBy().iterator());
        assertThat(context.getBean(DataSource.class)
                        .unwrap(HikariDataSource.class)
                        .getHikariPoolMXBean()
                        .getActiveConnections())
                .isZero();
        assertThatThrownBy(open::next).isInstanceOf(RuntimeException.class);
    }
}
