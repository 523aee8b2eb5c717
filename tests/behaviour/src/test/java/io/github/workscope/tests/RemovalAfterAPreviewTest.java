package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.TestPropertySource;

/** A child that a query has shown in its new parent is still deleted when the user takes it out of a parent. */
@TestPropertySource(properties = {"workscope.viewmodel.queries=pending", "workscope.viewmodel.lock-timeout=300ms"})
class RemovalAfterAPreviewTest extends EditedScreen {

    @Test
    void childThatWasPutBackIsDeletedWhenItIsRemoved() {
        Card card = moveFirstCardTo(board(unit, -2));
        unit.run(() -> boards.findWithCards(-1));
        unit.run(() -> {
            card.setBoard(board);
            board.getCards().add(card);
        });

        unit.run(() -> board.getCards().remove(card));
        unit.save();

        assertThat(cardTitles()).containsExactly("b");
    }

    @Test
    void movedChildIsDeletedWhenItIsRemovedFromTheParentThatShowsIt() {
        Board other = board(unit, -2);
        Card card = moveFirstCardTo(other);
        unit.run(() -> boards.findWithCards(-2));

        unit.run(() -> assertThat(other.getCards().remove(card)).isTrue());
        unit.save();

        assertThat(cardTitles()).containsExactly("b");
    }

    @Test
    void movedChildIsDeletedWhenItIsRemovedAfterBothParentsWereShown() {
        Board other = board(unit, -2);
        Card card = moveFirstCardTo(other);
        unit.run(() -> boards.findWithCards(-2));
        unit.run(() -> boards.findWithCards(-1));

        unit.run(() -> assertThat(other.getCards().remove(card)).isTrue());
        unit.save();

        assertThat(cardTitles()).containsExactly("b");
    }

    private Card moveFirstCardTo(Board other) {
        return unit.call(() -> {
            Card card = cards.findById(-2L).orElseThrow();
            card.setBoard(other);
            return card;
        });
    }
}
