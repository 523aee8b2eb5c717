package io.github.workscope.tests.model;

import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Boards;
import io.github.workscope.tests.domain.Card;
import io.github.workscope.tests.domain.Cards;
import io.github.workscope.tests.domain.Note;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** One random edit, which can be made to the model and to the entities. */
record Edit(Kind kind, String value, int position) {

    enum Kind {
        RENAME,
        PAINT,
        ADD_LABEL,
        REMOVE_LABEL,
        REORDER_LABELS,
        ADD_CARD,
        ADD_CARD_BY_REPOSITORY,
        REMOVE_CARD,
        REMOVE_CARD_BY_REPOSITORY,
        EDIT_NOTE
    }

    static Edit next(Random random) {
        return new Edit(
                Kind.values()[random.nextInt(Kind.values().length)],
                Long.toString(random.nextLong(), 36),
                random.nextInt(100));
    }

    Rows applyTo(Rows rows) {
        List<String> labels = new ArrayList<>(rows.labels());
        Set<String> cards = new HashSet<>(rows.cards());
        applyTo(labels);
        if (kind == Kind.ADD_CARD || kind == Kind.ADD_CARD_BY_REPOSITORY) {
            cards.add(value);
        } else if (kind == Kind.REMOVE_CARD || kind == Kind.REMOVE_CARD_BY_REPOSITORY) {
            cards.remove(chosen(cards.stream()));
        }
        return new Rows(
                kind == Kind.RENAME ? value : rows.name(),
                kind == Kind.PAINT ? value : rows.colour(),
                labels,
                cards,
                kind == Kind.EDIT_NOTE ? value : rows.note());
    }

    void applyTo(Board board, Note note, Boards boards, Cards cards) {
        switch (kind) {
            case RENAME -> board.setName(value);
            case PAINT -> board.setColour(value);
            case EDIT_NOTE -> note.setText(value);
            case ADD_CARD -> board.add(value);
            case ADD_CARD_BY_REPOSITORY -> {
                board.add(value);
                boards.save(board);
            }
            case REMOVE_CARD -> takeCard(board);
            case REMOVE_CARD_BY_REPOSITORY -> takeCard(board).ifPresent(cards::delete);
            default -> applyTo(board.getLabels());
        }
    }

    private void applyTo(List<String> labels) {
        if (kind == Kind.ADD_LABEL) {
            labels.add(position % (labels.size() + 1), value);
        } else if (kind == Kind.REMOVE_LABEL && !labels.isEmpty()) {
            labels.remove(position % labels.size());
        } else if (kind == Kind.REORDER_LABELS) {
            Collections.rotate(labels, position);
        }
    }

    private Optional<Card> takeCard(Board board) {
        String title = chosen(board.getCards().stream().map(Card::getTitle));
        Optional<Card> taken = board.getCards().stream()
                .filter(card -> card.getTitle().equals(title))
                .findAny();
        taken.ifPresent(board.getCards()::remove);
        return taken;
    }

    private String chosen(Stream<String> titles) {
        List<String> sorted = titles.sorted().toList();
        return sorted.isEmpty() ? "" : sorted.get(position % sorted.size());
    }
}
