package com.example.notes;

import io.github.workscope.Durable;
import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Component;

@Component
@Scope("viewmodel")
@Durable
public class EditNote {

    private final Notes notes;
    private Note note;

    EditNote(Notes notes) {
        this.notes = notes;
    }

    public void load(long id) {
        note = notes.findById(id).orElseThrow();
    }

    public Note getNote() {
        return note;
    }
}
