package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.workscope.Change;
import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import io.github.workscope.tests.domain.Everything;
import io.github.workscope.tests.domain.Memo;
import io.github.workscope.tests.domain.Note;
import java.util.List;
import java.util.function.Consumer;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessException;

/** A save deletes what the user deleted, all of it and nothing else. */
@Tag("entity-state")
class DeletionTest extends EditedScreen {

    @Test
    void entityAddedAndDeletedAgainLeavesNoRow() {
        unit.run(() -> {
            notes.delete(notes.save(new Note("one")));
            notes.deleteAll(notes.saveAll(List.of(new Note("two"), new Note("three"))));
            boards.delete(boards.save(new Board("")));
            Card card = board.add("child");
            boards.save(board);
            board.getCards().remove(card);
        });
        assertThat(unit.changes()).extracting(Change::entity).containsExactly(board);
        unit.save();
        assertThat(noteTexts()).containsExactly("n1", "n2");
        assertThat(boardNames()).containsExactly("edited", "two");
        assertThat(cardTitles()).containsExactly("a", "b");
    }

    @Test
    void deleteThatACascadeWouldQuietlyUndoIsRefused() {
        Card card = board.getCards().get(0);
        unit.run(() -> cards.delete(card));
        assertThatThrownBy(unit::save).hasMessageContaining("Hibernate would quietly keep it");
        board.getCards().remove(card);
        unit.save();
        assertThat(cardTitles()).containsExactly("b");
    }

    @Test
    void deleteInsideASaveIsRefusedTooWhateverFlushesIt() {
        Card card = board.getCards().get(0);
        List<Runnable> flushes =
                List.of(() -> {}, () -> cards.flush(), () -> cards.count(), () -> boards.paintAll("x"));
        for (Runnable flush : flushes) {
            assertThatThrownBy(() -> unit.save(() -> {
                        cards.delete(card);
                        flush.run();
                    }))
                    .hasMessageContaining("Hibernate would quietly keep it");
        }
        assertThat(unit.changes()).extracting(Change::entity).containsExactly(board);
        unit.save(() -> {
            cards.delete(card);
            board.getCards().remove(card);
        });
        assertThat(cardTitles()).containsExactly("b");
    }

    @Test
    void childMovedBetweenParentsIsKeptWhicheverWasLoadedFirst() {
        Board second = board(unit, -2);
        Card card = board.getCards().get(0);
        for (Board target : List.of(second, board, new Board("new"))) {
            unit.run(() -> entityManager.persist(target));
            card.moveTo(target);
            assertThat(unit.changes()).extracting(Change::kind).doesNotContain(Change.Kind.REMOVED);
            unit.save();
            assertThat(column("select name from board b join card c on b.id = board_id where title = 'a'"))
                    .containsExactly(target.getName());
        }
    }

    @Test
    void childrenMovedOutOfAParentSurviveItsDeletion() {
        Board second = board(unit, -2);
        board.getCards().get(0).moveTo(second);
        unit.run(() -> boards.delete(board));
        unit.save();
        assertThat(column("select name || title from board b join card c on b.id = board_id"))
                .containsExactly("twoa");
    }

    @Test
    void childMovedIntoAParentIsDeletedWithIt() {
        Board second = board(unit, -2);
        board.getCards().get(0).moveTo(second);
        unit.save();
        second.getCards().get(0).moveTo(board);
        board.getCards().get(0).moveTo(second);
        unit.run(() -> boards.delete(second));
        unit.save();
        assertThat(cardTitles()).containsExactly("a");
    }

    @Test
    void orphanThatAnotherAssociationHasAlwaysHeldIsRefused() {
        Everything made = new Everything();
        unit.save(() -> entityManager.persist(made));
        unit.save(() -> made.getShared().add(made.getOnly()));
        made.setOnly(null);
        assertThatThrownBy(unit::save).hasMessageContaining("Hibernate would quietly keep it");
    }

    @Test
    void newChildOfADetachedParentCanBeRemovedAgain() {
        Board detached = workscopes.callAndCommit(() -> {
            Board read = boards.findById(-2L).orElseThrow();
            Hibernate.initialize(read.getCards());
            return read;
        });
        detached.add("kept");
        detached.add("cancelled");
        unit.run(() -> boards.save(detached)
                .getCards()
                .removeIf(card -> card.getTitle().equals("cancelled")));
        unit.save();
        assertThat(cardTitles()).containsExactly("a", "b", "kept");
    }

    @Test
    void newChildrenSurviveTheirParentBeingReadAgainOrDetached() {
        List<Consumer<Object>> actions =
                List.of(entityManager::refresh, entityManager::detach, parent -> entityManager.clear());
        for (Consumer<Object> action : actions) {
            Board parent = new Board("parent" + actions.indexOf(action));
            parent.add("child");
            unit.save(() -> action.accept(boards.saveAndFlush(parent)));
        }
        assertThat(cardTitles()).containsExactly("a", "b", "child", "child", "child");
    }

    @Test
    void cancelledChildStaysCancelledAfterAFailedSave() {
        Card card = board.add("cancelled");
        unit.run(() -> boards.save(board));
        faults.atCommit(Faults.Kind.SQL_ERROR);
        assertThatThrownBy(unit::save).isInstanceOf(DataAccessException.class);
        board.getCards().remove(card);
        unit.save();
        assertThat(cardTitles()).containsExactly("a", "b");
    }

    @Test
    void deletingWhatAnotherEntityRefersToFailsWithSpringsException() {
        unit.run(() -> notes.delete(note(unit, -1)));
        assertThatThrownBy(unit::save).isInstanceOf(DataAccessException.class);
        board.setCover(null);
        unit.save();
        assertThat(noteTexts()).containsExactly("n2");
    }

    @Test
    void refreshKeepsTheConflictOverAnOrphan() {
        board.getCards().remove(0);
        theyEditCardA();
        unit.refresh();
        assertThatThrownBy(unit::save).isInstanceOf(SaveConflictException.class);
        assertThat(cardTitles()).containsExactly("theirs", "b");
    }

    @Test
    void takingTheirParentKeepsItsChildren() {
        board.getCards().remove(0);
        unit.run(() -> boards.delete(board));
        observer.update("update board set colour = 'theirs', version = 1 where id = -1");
        resolveAndSave(Resolution.TAKE_THEIRS);
        assertThat(boardNames()).containsExactly("one", "two");
        assertThat(cardTitles()).containsExactly("a", "b");
    }

    @Test
    void takingTheirChildKeepsItsParent() {
        unit.run(() -> boards.delete(board));
        theyEditCardA();
        resolveAndSave(Resolution.TAKE_THEIRS);
        assertThat(boardNames()).containsExactly("one", "two");
        assertThat(cardTitles()).containsExactly("theirs", "b");
    }

    @Test
    void takingTheirChildUndoesItsMove() {
        Board second = board(unit, -2);
        Card card = board.getCards().get(0);
        card.moveTo(second);
        theyEditCardA();
        resolveAndSave(Resolution.TAKE_THEIRS);
        assertThat(board.getCards()).contains(card);
        assertThat(second.getCards()).isEmpty();
        assertThat(column("select title from card where board_id = -1 order by id"))
                .containsExactly("theirs", "b");
    }

    @Test
    void childThatReturnsFromAGoneParentKeepsTheParentThatItHadLeft() {
        Board second = board(unit, -2);
        Card card = board.getCards().get(0);
        card.moveTo(second);
        card.setTitle("mine");
        unit.run(() -> boards.delete(board));
        observer.update("delete from board where id = -2");
        resolveAndSave(Resolution.TAKE_THEIRS);
        assertThat(board.getCards()).contains(card);
        assertThat(boardNames()).containsExactly("one");
        assertThat(cardTitles()).containsExactlyInAnyOrder("mine", "b");
    }

    @Test
    void childThatReturnsFromAChangedParentKeepsTheParentThatItHadLeft() {
        Board second = board(unit, -2);
        board.getCards().get(0).moveTo(second);
        second.setName("mine");
        unit.run(() -> boards.delete(board));
        observer.update("update board set name = 'theirs', version = 1 where id = -2");
        resolveAndSave(Resolution.TAKE_THEIRS);
        assertThat(boardNames()).containsExactly("one", "theirs");
        assertThat(column("select title from card where board_id = -1 order by id"))
                .containsExactly("a", "b");
    }

    @Test
    void takingTheirsKeepsAOneToOneOrphan() {
        Everything made = new Everything();
        unit.save(() -> entityManager.persist(made));
        Everything.Part only = made.getOnly();
        made.setOnly(null);
        unit.resolve(only, Resolution.TAKE_THEIRS);
        assertThat(made.getOnly()).isSameAs(only);
        unit.save();
        assertThat(observer.queryForObject("select only_id from everything where id = ?", String.class, made.getId()))
                .isNotNull();
    }

    @Test
    void keepingMyDeletionDeletesTheChildrenThatTheyAdded() {
        unit.run(() -> boards.delete(board));
        observer.update("insert into card (id, version, title, board_id) values (-3, 0, 'theirs', -1)");
        observer.update("update board set version = 1 where id = -1");
        resolveAndSave(Resolution.KEEP_MINE);
        assertThat(boardNames()).containsExactly("two");
        assertThat(cardTitles()).isEmpty();
    }

    @Test
    void takingTheirDeletionDropsMyNewChildren() {
        Card card = board.add("mine");
        unit.run(() -> cards.save(card));
        observer.execute("delete from card; delete from board where id = -1");
        unit.resolve(board, Resolution.TAKE_THEIRS);
        assertThat(unit.changes()).isEmpty();
        unit.save();
        assertThat(cardTitles()).isEmpty();
    }

    @Test
    void editOfAnEntityThatARefreshFoundGoneIsAConflict() {
        Board second = board(unit, -2);
        observer.update("delete from board where id = -2");
        unit.refresh();
        assertThat(unit.call(() -> boards.findById(-2L))).isEmpty();
        assertThat(unit.changes()).extracting(Change::entity).containsExactly(board);
        second.setName("typed");
        assertThat(unit.changes()).extracting(Change::entity).containsExactlyInAnyOrder(board, second);
        assertThatThrownBy(() -> unit.resolve(second, Resolution.KEEP_MINE)).hasMessageContaining("has been deleted");
        assertThat(resolveAndSave(Resolution.TAKE_THEIRS)).containsExactly(new Conflict(second, true, List.of()));
        assertThat(boardNames()).containsExactly("edited");

        second.setName("typed again");
        unit.revert();
        assertThat(unit.hasChanges()).isFalse();
    }

    @Test
    void orphanIsRefusedAlsoWhenItsOtherHolderWasLoadedFirst() {
        Everything holder = new Everything();
        Everything owner = new Everything();
        unit.save(() -> List.of(holder, owner).forEach(entityManager::persist));
        unit.save(() -> holder.getShared().add(owner.getOnly()));
        owner.setOnly(null);
        assertThatThrownBy(unit::save).hasMessageContaining("Hibernate would quietly keep it");
    }

    @Test
    void entityWhoseDeletionWasTakenBackCanBeReferredTo() {
        Board second = board(unit, -2);
        unit.run(() -> boards.delete(second));
        unit.resolve(second, Resolution.TAKE_THEIRS);
        second.add("new");
        unit.save();
        assertThat(column("select title from card where board_id = -2")).containsExactly("new");
    }

    @Test
    void revertedEntityCanBeAddedAgain() {
        Board added = unit.call(() -> boards.save(new Board("added")));
        unit.revert();
        assertThat(added.getId()).isNull();
        unit.save(() -> entityManager.persist(added));
        assertThat(boardNames()).contains("added");
    }

    @Test
    void rowThatItsOwnSaveHidesStaysInTheScreen() {
        Memo memo = new Memo();
        unit.save(() -> entityManager.persist(memo));
        memo.setArchived(true);
        unit.save();
        assertThat(unit.call(() -> entityManager.contains(memo))).isTrue();
        memo.setArchived(false);
        unit.save();
        assertThat(column("select count(*) from memo where archived")).containsExactly("0");
    }

    private void theyEditCardA() {
        observer.update("update card set title = 'theirs', version = 1 where id = -2");
    }

    private List<Conflict> resolveAndSave(Resolution resolution) {
        List<Conflict> conflicts =
                catchThrowableOfType(SaveConflictException.class, unit::save).getConflicts();
        conflicts.forEach(conflict -> unit.resolve(conflict.entity(), resolution));
        unit.save();
        return conflicts;
    }
}
