package io.github.workscope.tests.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import io.github.workscope.tests.domain.Note;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/**
 * The model: what a database or a screen holds, as plain values. There is one board, with a version, ordered labels and
 * cards, and one note with no version.
 */
record Rows(String name, String colour, List<String> labels, Set<String> cards, String note) {

    static final Rows FIRST = new Rows("one", "", List.of(), Set.of("a", "b"), "n2");

    Rows {
        labels = List.copyOf(labels);
        cards = Set.copyOf(cards);
    }

    static Rows of(Board board, Note note) {
        List<String> titles = board.getCards().stream().map(Card::getTitle).toList();
        assertThat(titles).doesNotHaveDuplicates();
        return new Rows(
                board.getName(),
                Objects.toString(board.getColour(), ""),
                board.getLabels(),
                Set.copyOf(titles),
                note.getText());
    }

    /** What the board's version protects. */
    List<Object> board() {
        return List.of(name, colour, labels);
    }

    /** Takes from these rows what differs from the base, and the rest from theirs. */
    Rows onto(Rows base, Rows theirs) {
        Set<String> merged = new HashSet<>(theirs.cards);
        base.cards.stream().filter(card -> !cards.contains(card)).forEach(merged::remove);
        cards.stream().filter(card -> !base.cards.contains(card)).forEach(merged::add);
        return new Rows(
                pick(Rows::name, base, theirs),
                pick(Rows::colour, base, theirs),
                pick(Rows::labels, base, theirs),
                merged,
                pick(Rows::note, base, theirs));
    }

    Rows withNote(String text) {
        return new Rows(name, colour, labels, cards, text);
    }

    private <T> T pick(Function<Rows, T> attribute, Rows base, Rows theirs) {
        return attribute.apply(attribute.apply(this).equals(attribute.apply(base)) ? theirs : this);
    }
}
