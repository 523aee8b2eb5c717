package io.github.workscope.diagnostics.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.BDDMockito.given;

import io.github.workscope.Screen;
import io.github.workscope.WorkscopeException;
import io.github.workscope.Workscopes;
import io.github.workscope.test.WorkscopeExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.boot.jdbc.test.autoconfigure.AutoConfigureTestDatabase;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.context.transaction.TestTransaction;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

@DataJpaTest(properties = "workscope.method-call.annotations=org.springframework.stereotype.Controller")
@AutoConfigureTestDatabase(replace = AutoConfigureTestDatabase.Replace.NONE)
@Import({NoteService.class, EditNote.class, Preview.class})
@ExtendWith(WorkscopeExtension.class)
class DataJpaSliceTest extends NotesDatabase {

    @MockitoBean
    Spelling spelling;

    @Autowired
    Workscopes workscopes;

    @Autowired
    NoteService service;

    @Autowired
    Notes notes;

    @Test
    void callSeesTheFixturesAndIsRolledBackWithTheTest() {
        given(spelling.correct("teh")).willReturn("the");
        notes.saveAndFlush(new Note(10, "fixture"));

        service.write(10, "teh");
        service.write(1, "teh");
        notes.flush();

        assertThat(notes.findById(10L).orElseThrow().getText()).isEqualTo("the");
        TestTransaction.end();
        assertThat(stored(1)).isEqualTo("old");
        assertThat(DATABASE.observer().queryForObject("select count(*) from note", Long.class))
                .isEqualTo(9);
    }

    @Test
    void independentCallCommitsByItself() {
        workscopes.runAndCommit(() -> notes.findById(1L).orElseThrow().setText("committed"));

        assertThat(stored(1)).isEqualTo("committed");
    }

    @Test
    void screenInsideTheTestsTransactionIsRefused() {
        assertThatExceptionOfType(WorkscopeException.class)
                .isThrownBy(() -> workscopes.open(EditNote.class))
                .withMessage("Screen '" + EditNote.class.getName()
                        + "' cannot be used inside a test-managed transaction: it would not see the"
                        + " test's fixtures, and its save would not be rolled back. Nothing was written. Annotate the test"
                        + " with @Transactional(propagation = NOT_SUPPORTED), and clean up after it.");
    }

    @Test
    void screenFromBeforeTheTestsTransactionCannotSaveInsideIt() {
        given(spelling.correct("new")).willReturn("new");
        TestTransaction.end();
        try (Screen<EditNote> screen = edit(workscopes, 1, "new")) {
            TestTransaction.start();

            assertThatThrownBy(screen::save).hasMessageContaining("cannot be used inside a test-managed transaction");
        }
        assertThat(stored(1)).isEqualTo("old");
    }

    @Test
    @Transactional(propagation = Propagation.NOT_SUPPORTED)
    void screenSavesWhatItsMockedDependencyReturns() {
        given(spelling.correct("teh")).willReturn("the");

        workscopes.use(EditNote.class, editor -> {
            editor.load(1);
            editor.write("teh");
        });

        assertThat(stored(1)).isEqualTo("the");
    }
}
