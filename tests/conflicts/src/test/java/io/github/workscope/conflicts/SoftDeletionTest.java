package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Conflict;
import io.github.workscope.conflicts.Basics.Letter;
import io.github.workscope.conflicts.Basics.Memo;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A softly deleted row is still there, with its version, so an update would find it. */
class SoftDeletionTest extends OnEveryEngine {

    @Test
    void editOfARowThatTheyDeletedSoftlyConflicts() {
        assertEditConflictsWithTheirDeletion(new Memo());
    }

    @Test
    void editOfARowThatTheyDeletedWithTheirOwnStatementConflicts() {
        assertEditConflictsWithTheirDeletion(new Letter());
    }

    @Test
    void callDeletesAnOwnerWithSeveralSoftlyDeletedElements() {
        Memo memo = new Memo();
        memo.words.addAll(List.of("one", "two"));
        given(memo);

        workscopes.runAndCommit(() -> entityManager.remove(find(entityManager, memo)));

        assertThat(stored("select words from memo_words where memo_id = ? and deleted = true", memo.id))
                .containsExactlyInAnyOrder("one", "two");
    }

    @Test
    void rowThatMyOwnSaveHasHiddenCanBeEditedAgain() {
        Letter letter = load(given(new Letter()));
        screen.save(() -> letter.binned = true);

        screen.save(() -> letter.binned = false);

        assertThat(stored("select name from letter where id = ? and binned = false", letter.id))
                .containsExactly("loaded");
    }

    private void assertEditConflictsWithTheirDeletion(Row created) {
        Row row = load(given(created));
        screen.run(() -> row.name = "mine");
        theyDelete(row);

        assertThat(saveConflicts()).containsExactly(new Conflict(row, true, List.of()));
        assertThat(stored(row, "name")).containsExactly("loaded");
    }
}
