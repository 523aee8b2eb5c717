package io.github.workscope.tests.model;

import io.github.workscope.Durable;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Boards;
import io.github.workscope.tests.domain.Note;
import io.github.workscope.tests.domain.Notes;
import org.springframework.context.annotation.Scope;

/** Holds the model's entities for a durable screen. */
@Durable
@Scope("viewmodel")
class Desk {

    private final Board board;
    private final Note note;

    Desk(Boards boards, Notes notes) {
        board = boards.findById(-1L).orElseThrow();
        note = notes.findById(-2L).orElseThrow();
    }

    Board board() {
        return board;
    }

    Note note() {
        return note;
    }
}
