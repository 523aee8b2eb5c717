package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.Savepoint;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Note;
import jakarta.persistence.LockModeType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An optimistic lock makes a row that was only read part of the next save's checks. */
class ReadRowsTest extends EditedScreen {

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void changeOfALockedRowIsAConflictUntilItIsResolved(boolean versioned) {
        Object read = versioned ? board(unit, -2) : note(unit, -2);
        unit.run(() -> entityManager.lock(read, LockModeType.OPTIMISTIC));
        observer.update(
                versioned
                        ? "update board set colour = 'red', version = 1 where id = -2"
                        : "update note set price = 9 where id = -2");

        unit.refresh();
        assertThat(unit.merge()).extracting(Conflict::entity).containsExactly(read);
        assertThatThrownBy(unit::validate).isInstanceOf(SaveConflictException.class);
        assertThatThrownBy(unit::save)
                .isInstanceOfSatisfying(
                        SaveConflictException.class,
                        conflict -> assertThat(conflict.getConflicts())
                                .extracting(Conflict::entity)
                                .containsExactly(read));
        assertThat(boardNames()).containsExactly("one", "two");

        unit.resolve(read, Resolution.TAKE_THEIRS);
        unit.save();
        assertThat(boardNames()).containsExactly("edited", "two");
    }

    @Test
    void deletionOfALockedRowIsAConflict() {
        Note read = note(unit, -2);
        unit.run(() -> entityManager.lock(read, LockModeType.OPTIMISTIC));
        observer.update("delete from note where id = -2");

        unit.refresh();

        assertThatThrownBy(unit::save).isInstanceOf(SaveConflictException.class).hasMessageContaining("(deleted)");
    }

    @Test
    void lockEndsWithTheSaveOrWithItsSavepoint() {
        Board saved = board(unit, -2);
        Note cancelled = note(unit, -2);
        unit.run(() -> entityManager.lock(saved, LockModeType.OPTIMISTIC));
        unit.save();
        assertThat(column("select version from board where id = -2")).containsExactly("0");
        Savepoint savepoint = unit.savepoint();
        unit.run(() -> entityManager.lock(cancelled, LockModeType.OPTIMISTIC));
        savepoint.rollback();

        observer.update("update board set version = 1 where id = -2; update note set price = 9");
        unit.run(() -> board.setName("again"));
        unit.save();

        assertThat(boardNames()).containsExactly("again", "two");
    }
}
