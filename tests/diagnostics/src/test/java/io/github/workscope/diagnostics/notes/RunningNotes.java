package io.github.workscope.diagnostics.notes;

import io.github.workscope.Workscopes;
import io.github.workscope.test.WorkscopeExtension;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;

/** The whole application, started once for all the tests that extend this. */
@SpringBootTest(
        properties = {
            "management.endpoints.web.exposure.include=workscopes",
            "workscope.viewmodel.idle-timeout=30m",
            "workscope.warnings.max-entities=5",
            "workscope.warnings.max-query-repeats=3",
            "logging.level.io.github.workscope.observability=debug"
        })
@AutoConfigureMockMvc
@ExtendWith({WorkscopeExtension.class, OutputCaptureExtension.class})
abstract class RunningNotes extends NotesDatabase {

    @Autowired
    Workscopes workscopes;

    @Autowired
    NoteService service;

    @Autowired
    Notes notes;
}
