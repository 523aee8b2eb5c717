package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.SaveRequiredException;
import io.github.workscope.Savepoint;
import io.github.workscope.tests.domain.Note;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessException;

/** Hibernate would queue an addition to a collection that is not loaded, and later take it for a stored row. */
@Tag("entity-state")
class LazyCollectionTest extends EditedScreen {

    @Test
    void additionSurvivesARefresh() {
        board.add("new");
        unit.refresh();
        unit.save();
        assertThat(cardTitles()).containsExactly("a", "b", "new");
    }

    @Test
    void additionSurvivesAClearAndAFlushInsideTheSave() {
        unit.save(() -> {
            board.add("new");
            entityManager.clear();
            boards.saveAndFlush(board);
        });
        assertThat(cardTitles()).containsExactly("a", "b", "new");
    }

    @Test
    void additionSurvivesAFailedRepositoryCall() {
        board.add("new");
        assertThatThrownBy(() -> unit.run(() -> notes.saveAndFlush(new Note("refused"))))
                .isInstanceOf(SaveRequiredException.class);
        unit.save();
        assertThat(cardTitles()).containsExactly("a", "b", "new");
    }

    @Test
    void additionSurvivesAFailedSave() {
        assertThat(Hibernate.isInitialized(board.getCards())).isFalse();
        board.add("new");
        faults.atCommit(Faults.Kind.SQL_ERROR);
        assertThatThrownBy(unit::save).isInstanceOf(DataAccessException.class);
        unit.save();
        assertThat(cardTitles()).containsExactly("a", "b", "new");
    }

    @Test
    void additionIsUndoneByASavepoint() {
        Savepoint savepoint = unit.savepoint();
        board.add("cancelled");
        assertThat(board.getCards()).hasSize(3);
        savepoint.rollback();
        unit.save();
        assertThat(cardTitles()).containsExactly("a", "b");
    }

    @Test
    void additionIsUndoneByAFailedSaveThatHadFlushedIt() {
        fails(() -> unit.save(() -> {
            board.add("half done");
            entityManager.flush();
            assertThat(board.getCards()).hasSize(3);
            throw new IllegalArgumentException();
        }));
        unit.save();
        assertThat(cardTitles()).containsExactly("a", "b");
    }

    @Test
    void collectionCanStillBeCountedWithoutLoadingIt() {
        assertThat(unit.call(() -> Hibernate.size(board.getCards()))).isEqualTo(2);
        assertThat(Hibernate.isInitialized(board.getCards())).isFalse();
    }

    /** It is repeated, because a wrong choice between the old and the new collection would depend on hash codes. */
    @RepeatedTest(5)
    void undoAfterAnEntityWasReadAgainPutsItsOwnCollectionsBack() {
        board.getLabels().add("mine");
        board.getCards().remove(0);
        Savepoint savepoint = unit.savepoint();
        unit.run(() -> entityManager.refresh(board));
        savepoint.rollback();
        fails(() -> unit.save(() -> {
            entityManager.flush();
            entityManager.refresh(board);
            throw new IllegalArgumentException();
        }));
        unit.save();
        assertThat(column("select labels from board_labels")).containsExactly("mine");
        assertThat(cardTitles()).containsExactly("b");
        assertThat(boardNames()).contains("edited");
    }
}
