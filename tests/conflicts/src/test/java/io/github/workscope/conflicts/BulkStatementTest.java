package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.workscope.SaveConflictException;
import io.github.workscope.conflicts.Basics.VersionedNote;
import io.github.workscope.testdb.Engine;
import io.github.workscope.testdb.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.OptimisticLockingFailureException;

/** With {@code useBulkStmts}, MariaDB's driver does not say how many rows each statement of a batch changed. */
class BulkStatementTest extends WithAScreen {

    private static Application bulk;

    private VersionedNote first;
    private VersionedNote second;

    @BeforeEach
    void storeTwoRows() {
        if (bulk == null) {
            TestDatabase database = TestDatabase.create(Engine.MARIADB);
            bulk = Application.mapping(
                    List.of(VersionedNote.class),
                    database,
                    "spring.datasource.url=" + database.url() + "?useBulkStmts=true");
        }
        openScreen(bulk);
        first = given(new VersionedNote());
        second = given(new VersionedNote());
    }

    @Test
    void screenSeesAConflictInsideABatch() {
        screen.run(this::editBothWhileTheyEditOne);

        Throwable failure = catchThrowable(screen::save);

        assertOnlyTheirEditIsStored();
        assertThat(failure).isInstanceOf(SaveConflictException.class);
    }

    @Test
    void callSeesAConflictInsideABatch() {
        Throwable failure = catchThrowable(() -> workscopes.runAndCommit(this::editBothWhileTheyEditOne));

        assertOnlyTheirEditIsStored();
        assertThat(failure).isInstanceOf(OptimisticLockingFailureException.class);
    }

    private void editBothWhileTheyEditOne() {
        List<VersionedNote> notes = List.of(find(entityManager, first), find(entityManager, second));
        notes.forEach(note -> note.name = "mine");
        application
                .database()
                .observer()
                .update("update versioned_note set name = 'theirs', version = version + 1 where id = ?", second.id);
    }

    private void assertOnlyTheirEditIsStored() {
        assertThat(stored("select name from versioned_note where id in (?, ?) order by id", first.id, second.id))
                .containsExactly("loaded", "theirs");
    }
}
