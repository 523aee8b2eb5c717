package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.WorkscopeException;
import io.github.workscope.conflicts.Basics.Note;
import io.github.workscope.conflicts.Basics.VersionedNote;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Two writers meet on one row. */
class BasicConflictTest extends OnEveryEngine {

    enum Locking {
        VERSIONED,
        UNVERSIONED;

        Row newRow() {
            return this == VERSIONED ? new VersionedNote() : new Note();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "VERSIONED, KEEP_MINE, mine",
        "VERSIONED, TAKE_THEIRS, theirs",
        "UNVERSIONED, KEEP_MINE, mine",
        "UNVERSIONED, TAKE_THEIRS, theirs"
    })
    void updateOfAnUpdatedRowConflictsUntilItIsResolved(Locking locking, Resolution resolution, String winner) {
        Row note = load(given(locking.newRow()));
        screen.run(() -> note.name = "mine");
        theyEdit(note, theirs -> theirs.name = "theirs");

        assertThat(lastingConflict(note).attributes())
                .containsExactly(new Conflict.Attribute("name", "loaded", "mine", "theirs"));
        assertThat(stored(note, "name")).containsExactly("theirs");

        screen.resolve(note, resolution);
        screen.save();

        assertThat(note.name).isEqualTo(winner);
        assertThat(stored(note, "name")).containsExactly(winner);
        assertThat(screen.hasChanges()).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void updateOfADeletedRowCannotBeKept(Locking locking) {
        Row note = updateWhileTheyDelete(locking);

        assertThatThrownBy(() -> screen.resolve(note, Resolution.KEEP_MINE)).isInstanceOf(WorkscopeException.class);

        assertThat(lastingConflict(note).gone()).isTrue();
        assertThat(stored(note, "name")).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void takingTheirDeletionDropsMyUpdate(Locking locking) {
        Row note = updateWhileTheyDelete(locking);

        screen.resolve(note, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(stored(note, "name")).isEmpty();
        assertThat(screen.call(() -> entityManager.contains(note))).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void keepingMyDeletionDeletesTheRowThatTheyUpdated(Locking locking) {
        Row note = deleteWhileTheyUpdate(locking);

        screen.resolve(note, Resolution.KEEP_MINE);
        screen.save();

        assertThat(stored(note, "name")).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void takingTheirUpdateDropsMyDeletion(Locking locking) {
        Row note = deleteWhileTheyUpdate(locking);

        screen.resolve(note, Resolution.TAKE_THEIRS);
        screen.save();

        assertThat(note.name).isEqualTo("theirs");
        assertThat(stored(note, "name")).containsExactly("theirs");
    }

    private Row updateWhileTheyDelete(Locking locking) {
        Row note = load(given(locking.newRow()));
        screen.run(() -> note.name = "mine");
        theyDelete(note);
        assertThat(lastingConflict(note).gone()).isTrue();
        return note;
    }

    private Row deleteWhileTheyUpdate(Locking locking) {
        Row note = load(given(locking.newRow()));
        screen.run(() -> entityManager.remove(note));
        theyEdit(note, theirs -> theirs.name = "theirs");
        assertThat(lastingConflict(note).gone()).isFalse();
        assertThat(stored(note, "name")).containsExactly("theirs");
        return note;
    }

    /** Saves twice, because a conflict must not wear off. */
    private Conflict lastingConflict(Row row) {
        saveConflicts();
        List<Conflict> conflicts = saveConflicts();
        assertThat(conflicts).extracting(Conflict::entity).containsExactly(row);
        return conflicts.get(0);
    }
}
