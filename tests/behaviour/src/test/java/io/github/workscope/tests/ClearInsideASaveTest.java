package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.SaveConflictException;
import io.github.workscope.tests.domain.Board;
import org.junit.jupiter.api.Test;

/** A clear inside a save puts off some of its reading. That must not cost anyone an update. */
class ClearInsideASaveTest extends EditedScreen {

    @Test
    void lookUpAfterAClearDoesNotHideAConflict() {
        Board other = board(unit, -2);

        assertThatThrownBy(() -> unit.save(() -> {
                    entityManager.flush();
                    entityManager.clear();
                    String seen = other.getName();
                    observer.update("update board set name = 'theirs', version = version + 1 where id = -2");
                    jdbc.update("delete from note where id = -99");
                    notes.findById(-1L);
                    other.setName(seen + " and mine");
                }))
                .isInstanceOf(SaveConflictException.class);
    }

    @Test
    void lockingARowWhoseVersionRoseAfterTheClearIsAConflict() {
        board(unit, -2);

        assertThatThrownBy(() -> unit.save(() -> {
                    entityManager.flush();
                    entityManager.clear();
                    observer.update("update board set colour = 'red', version = version + 1 where id = -2");
                    boards.findLockedById(-2).setName("renamed");
                }))
                .isInstanceOf(SaveConflictException.class);
    }

    @Test
    void jdbcUpdateOfANewRowOutlivesTheNextSave() {
        Board added = new Board("new");
        unit.save(() -> {
            boards.saveAndFlush(added);
            jdbc.update("update board set colour = 'red' where name = 'new'");
            entityManager.clear();
        });

        unit.run(() -> added.setName("renamed"));
        unit.save();

        assertThat(column("select colour from board where name = 'renamed'")).containsExactly("red");
    }
}
