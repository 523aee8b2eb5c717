package io.github.workscope.diagnostics.notes;

import io.github.workscope.MethodCallScope;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@MethodCallScope
class NoteController {

    private final Spelling spelling;
    private int visits;

    NoteController(Spelling spelling) {
        this.spelling = spelling;
    }

    @GetMapping("/visits")
    public String visits() {
        return spelling.correct("visit " + ++visits);
    }
}
