package io.github.workscope.diagnostics.notes;

import io.github.workscope.MethodCallScope;
import org.springframework.stereotype.Service;

@Service
@MethodCallScope
class NoteService {

    private final Notes notes;
    private final Spelling spelling;

    NoteService(Notes notes, Spelling spelling) {
        this.notes = notes;
        this.spelling = spelling;
    }

    public void write(long id, String text) {
        writeThen(id, text, () -> {});
    }

    public void writeThen(long id, String text, Runnable beforeReturning) {
        notes.findById(id).orElseThrow().setText(spelling.correct(text));
        beforeReturning.run();
    }
}
