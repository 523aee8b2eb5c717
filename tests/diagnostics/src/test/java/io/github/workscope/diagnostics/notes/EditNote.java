package io.github.workscope.diagnostics.notes;

import io.github.workscope.UnitOfWork;
import io.github.workscope.ViewModelScope;
import org.springframework.stereotype.Component;

@Component
@ViewModelScope
class EditNote {

    private final Notes notes;
    private final Spelling spelling;
    private Note note;

    EditNote(Notes notes, Spelling spelling, Preview preview, UnitOfWork unitOfWork) {
        this.notes = notes;
        this.spelling = spelling;
    }

    public void load(long id) {
        note = notes.findById(id).orElseThrow();
    }

    public void write(String text) {
        note.setText(spelling.correct(text));
    }
}
