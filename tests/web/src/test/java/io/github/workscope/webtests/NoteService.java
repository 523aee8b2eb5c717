package io.github.workscope.webtests;

import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Service;

@Service
@Scope("method-call")
class NoteService {

    private final Notes notes;

    NoteService(Notes notes) {
        this.notes = notes;
    }

    public Note prioritise(long id, int priority) {
        Note note = notes.findById(id).orElseThrow();
        note.setPriority(priority);
        return note;
    }
}
