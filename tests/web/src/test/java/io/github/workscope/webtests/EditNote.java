package io.github.workscope.webtests;

import org.springframework.context.annotation.Profile;
import org.springframework.context.annotation.Scope;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.server.ResponseStatusException;

@Component
@Profile("!durable")
@Scope("viewmodel")
class EditNote {

    private final Notes notes;
    private Note note;

    EditNote(Notes notes) {
        this.notes = notes;
    }

    public void load(long id) {
        note = notes.findById(id).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
    }

    public Note getNote() {
        return note;
    }
}
