package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Resolution;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A move that a preview has shown, and that was then taken back, does not turn a later move into a deletion. */
class MoveAfterAPreviewTest extends EditedScreen {

    private Board other;
    private Card card;

    @BeforeEach
    void showAMove() {
        other = board(unit, -2);
        card = unit.call(() -> cards.findById(-2L).orElseThrow());
        unit.run(() -> card.setBoard(other));
        unit.preview(() -> boards.findWithCards(-2));
    }

    @Test
    void childIsKeptWhenItIsMovedAgainAfterTakingTheirs() {
        unit.resolve(card, Resolution.TAKE_THEIRS);

        moveAndSave();
    }

    @Test
    void childIsKeptWhenItIsMovedAgainAfterItWasPutBack() {
        unit.run(() -> {
            other.getCards().remove(card);
            card.setBoard(board);
        });

        moveAndSave();
    }

    private void moveAndSave() {
        assertThat(unit.changes()).noneMatch(change -> change.entity() == card);

        unit.run(() -> card.setBoard(other));
        unit.save();

        assertThat(cardTitles()).containsExactlyInAnyOrder("a", "b");
    }
}
