package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.tests.domain.Board;
import java.util.Collections;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Two screens edit one board, whose labels are a, b and c. The other one saves first. */
class MergeTest extends SharedApplication {

    static Stream<Arguments> editsThatCanBothStand() {
        return Stream.of(
                both(
                        "they rename and I add",
                        board -> board.setName("theirs"),
                        board -> board.getLabels().add("m"),
                        "theirs a b c m"),
                both("both rename alike", board -> board.setName("same"), board -> board.setName("same"), "same a b c"),
                both(
                        "both add",
                        board -> board.getLabels().add("t"),
                        board -> board.getLabels().add("m"),
                        "one a b c t m"),
                both(
                        "both insert",
                        board -> board.getLabels().add(0, "t"),
                        board -> board.getLabels().add(2, "m"),
                        "one t a b m c"),
                both(
                        "both remove one element",
                        board -> board.getLabels().remove("b"),
                        board -> board.getLabels().remove("b"),
                        "one a c"),
                both(
                        "each removes another",
                        board -> board.getLabels().remove("a"),
                        board -> board.getLabels().remove("c"),
                        "one b"),
                both(
                        "they reorder and I remove",
                        board -> Collections.reverse(board.getLabels()),
                        board -> board.getLabels().remove("b"),
                        "one c a"),
                both(
                        "they remove and I reorder",
                        board -> board.getLabels().remove("a"),
                        board -> Collections.swap(board.getLabels(), 1, 2),
                        "one c b"));
    }

    static Stream<Arguments> editsThatCollide() {
        return Stream.of(
                both("two names", board -> board.setName("theirs"), board -> board.setName("mine"), "name"),
                both(
                        "two orders",
                        board -> Collections.reverse(board.getLabels()),
                        board -> Collections.rotate(board.getLabels(), 1),
                        "labels"),
                both(
                        "one element",
                        board -> board.getLabels().set(0, "t"),
                        board -> board.getLabels().set(0, "m"),
                        "labels"));
    }

    @BeforeEach
    void label() {
        observer.update(
                "insert into board_labels (board_id, labels_order, labels) values (-1, 0, 'a'), (-1, 1, 'b'), (-1, 2, 'c')");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void editsThatCanBothStand(String name, Consumer<Board> theirs, Consumer<Board> mine, String stored) {
        try (UnitOfWork unit = edited(theirs, mine)) {
            assertThat(unit.merge()).isEmpty();
            unit.save();
        }
        assertThat(
                        column(
                                "select name || ' ' || array_to_string(array(select labels from board_labels order by labels_order), ' ') from board where id = -1"))
                .containsExactly(stored);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void editsThatCollide(String name, Consumer<Board> theirs, Consumer<Board> mine, String attribute) {
        try (UnitOfWork unit = edited(theirs, mine.andThen(board -> board.setColour("only mine")))) {
            Conflict conflict = unit.merge().get(0);

            assertThat(conflict.attributes())
                    .extracting(Conflict.Attribute::name)
                    .containsExactlyInAnyOrder(attribute, "colour");
            assertThat(conflict.attributes())
                    .filteredOn(Conflict.Attribute::collides)
                    .extracting(Conflict.Attribute::name)
                    .containsExactly(attribute);
            assertThatThrownBy(unit::save).isInstanceOf(SaveConflictException.class);
            unit.resolve(conflict.entity(), Resolution.KEEP_MINE);
            unit.save();
        }
        assertThat(column("select colour from board where id = -1")).containsExactly("only mine");
    }

    @Test
    void childThatBothDeleteIsNoConflict() {
        Consumer<Board> delete = board -> cards.delete(board.getCards().remove(0));

        try (UnitOfWork unit = edited(delete, delete.andThen(board -> board.add("c")))) {
            assertThat(unit.merge()).isEmpty();
            unit.save();
        }
        assertThat(cardTitles()).containsExactly("b", "c");
    }

    private UnitOfWork edited(Consumer<Board> theirs, Consumer<Board> mine) {
        UnitOfWork unit = workscopes.open();
        unit.run(() -> mine.accept(board(unit, -1)));
        workscopes.runAndCommit(() -> theirs.accept(boards.findById(-1L).orElseThrow()));
        return unit;
    }

    private static Arguments both(String name, Consumer<Board> theirs, Consumer<Board> mine, String expected) {
        return Arguments.of(name, theirs, mine, expected);
    }
}
