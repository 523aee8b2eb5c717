package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.UnitOfWork;
import io.github.workscope.tests.domain.Board;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** For tests that start from an open screen with one pending edit: its board is renamed to "edited". */
abstract class EditedScreen extends SharedApplication {

    UnitOfWork unit;
    Board board;

    @BeforeEach
    void edit() {
        unit = workscopes.open();
        board = board(unit, -1);
        board.setName("edited");
    }

    @AfterEach
    void close() {
        unit.discard();
    }

    /** Runs code in the screen that must throw {@code IllegalArgumentException}. */
    void fails(Fixtures.Code code) {
        unit.run(() -> assertThatThrownBy(code::run).isInstanceOf(IllegalArgumentException.class));
    }
}
