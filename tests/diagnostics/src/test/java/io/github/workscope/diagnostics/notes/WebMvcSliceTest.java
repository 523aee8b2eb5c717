package io.github.workscope.diagnostics.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.BDDMockito.given;

import io.github.workscope.Workscopes;
import io.github.workscope.test.WorkscopeExtension;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest(NoteController.class)
@Import(EditNote.class)
@ExtendWith(WorkscopeExtension.class)
class WebMvcSliceTest {

    @MockitoBean
    Spelling spelling;

    @MockitoBean
    Notes notes;

    @MockitoBean
    Preview preview;

    @Autowired
    MockMvcTester mvc;

    @Autowired
    Workscopes workscopes;

    @Test
    void eachRequestGetsAFreshControllerWithTheMock() {
        given(spelling.correct(anyString())).willAnswer(call -> call.getArgument(0) + "!");

        assertThat(mvc.get().uri("/visits")).hasBodyTextEqualTo("visit 1!");
        assertThat(mvc.get().uri("/visits")).hasBodyTextEqualTo("visit 1!");
    }

    @Test
    void sliceHasTheStartUpChecks(@Autowired ApplicationContext context) {
        assertThat(context.containsBean("workscopeStartupChecks")).isTrue();
    }

    @Test
    void screenWorksOnAMockedRepository() {
        Note note = new Note(1, "old");
        given(notes.findById(1L)).willReturn(Optional.of(note));
        given(spelling.correct("teh")).willReturn("the");

        workscopes.use(EditNote.class, editor -> {
            editor.load(1);
            editor.write("teh");
        });

        assertThat(note.getText()).isEqualTo("the");
    }
}
