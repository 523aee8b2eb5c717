package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.Change;
import io.github.workscope.tests.domain.Account;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import java.util.Arrays;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** A repository's own method that fails halfway is undone from a checkpoint that records only what it touched. */
@Tag("entity-state")
class RepositoryUndoTest extends EditedScreen {

    @Test
    void persistsAndTheirCascadesAreUndone() {
        Board added = new Board("added");
        added.add("child");
        failsHalfway(() -> boards.saveAll(Arrays.asList(added, null)));
        assertThat(added.getId()).isNull();
        assertOnlyTheEditIsStored();
    }

    @Test
    void mergesAndTheirCascadesAreUndone() {
        Board detached = workscopes.callAndCommit(() -> {
            Board read = boards.findById(-1L).orElseThrow();
            Hibernate.initialize(read.getCards());
            return read;
        });
        detached.setName("merged");
        detached.getCards().get(0).setTitle("merged");
        detached.add("merged");
        board.getCards().get(0).setTitle("mine");
        failsHalfway(() -> boards.saveAll(Arrays.asList(detached, null)));
        assertThat(board.getCards()).extracting(Card::getTitle).containsExactly("mine", "b");
        board.getCards().get(0).setTitle("a");
        assertOnlyTheEditIsStored();
    }

    @Test
    void deletesAndTheirCascadesAreUndone() {
        assertThat(board.getCards()).hasSize(2);
        failsHalfway(() -> boards.deleteAll(Arrays.asList(board, null)));
        assertOnlyTheEditIsStored();
    }

    @Test
    void deleteOfAnEntityThatWasNeverLoadedIsPendingAndCanBeReverted() {
        unit.run(() -> entityManager.remove(entityManager.getReference(Account.class, 2L)));
        assertThat(unit.changes()).extracting(Change::kind).containsExactly(Change.Kind.CHANGED, Change.Kind.REMOVED);
        unit.revert();
        unit.save();
        assertThat(balances()).containsExactly("100", "0");
    }

    private void failsHalfway(Runnable call) {
        assertThatThrownBy(() -> unit.run(call)).isInstanceOf(InvalidDataAccessApiUsageException.class);
    }

    private void assertOnlyTheEditIsStored() {
        assertThat(unit.changes()).extracting(Change::entity).containsExactly(board);
        unit.save();
        assertThat(boardNames()).containsExactly("edited", "two");
        assertThat(cardTitles()).containsExactly("a", "b");
    }
}
