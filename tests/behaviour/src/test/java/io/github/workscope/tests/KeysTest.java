package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.Savepoint;
import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import io.github.workscope.tests.domain.Note;
import java.util.List;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.Test;

class KeysTest extends EditedScreen {

    @Test
    void keyOfANewEntityIsSafeInAUrlAndOutlivesSaves() {
        Card card = unit.call(() -> board.add("c"));
        String key = unit.keyOf(card);

        assertThat(key).matches("[\\w-]{16}").isNotEqualTo(unit.keyOf(board));
        assertThat(unit.entityOf(key, Card.class)).isSameAs(card);
        unit.validate();
        unit.save();
        unit.revert();

        assertThat(unit.keyOf(card)).isEqualTo(key);
        assertThat(unit.entityOf(key, Card.class)).isSameAs(card);
    }

    @Test
    void proxyAndItsEntityHaveOneKey() {
        Note proxy = board.getCover();
        String key = unit.keyOf(proxy);

        assertThat(unit.keyOf(Hibernate.unproxy(proxy))).isEqualTo(key);
        assertThat(unit.entityOf(key, Note.class)).isSameAs(proxy);
    }

    @Test
    void keyStaysWithItsRowWhenTheEntityIsDetached() {
        Note note = note(unit, -2);
        String key = unit.keyOf(note);

        unit.run(() -> entityManager.detach(note));
        Note again = unit.entityOf(key, Note.class);

        assertThat(again).isNotSameAs(note).isSameAs(note(unit, -2));
        assertThat(unit.keyOf(again)).isEqualTo(key);
    }

    @Test
    void removedEntityIsNotFoundUntilItsRemovalIsUndone() {
        unit.run(() -> board.add("c"));
        List<String> keys = board.getCards().stream().map(unit::keyOf).toList();
        Savepoint savepoint = unit.savepoint();

        unit.run(() -> cards.delete(board.getCards().remove(0)));
        unit.run(() -> board.getCards().clear());

        keys.forEach(key -> assertThatThrownBy(() -> unit.entityOf(key, Card.class))
                .isInstanceOf(WorkscopeException.class)
                .hasMessageContaining("has no Card with that key"));
        savepoint.rollback();
        assertThat(keys).map(key -> unit.entityOf(key, Card.class)).containsExactlyElementsOf(board.getCards());
    }

    @Test
    void keyFindsNothingInAnotherScreenOrUnderAnotherType() {
        String key = unit.keyOf(board);

        try (UnitOfWork other = workscopes.open()) {
            assertThat(other.keyOf(board(other, -1))).isNotEqualTo(key);
            assertThatThrownBy(() -> other.entityOf(key, Board.class)).isInstanceOf(WorkscopeException.class);
            assertThatThrownBy(() -> unit.keyOf(note(other, -2))).hasMessageContaining("not one of its entities");
        }
        assertThatThrownBy(() -> unit.entityOf(key, Card.class))
                .isInstanceOf(WorkscopeException.class)
                .hasMessageNotContaining(key);
        assertThatThrownBy(() -> unit.keyOf("text")).hasMessageContaining("not one of its entities");
    }
}
