package io.github.workscope.diagnostics.notes;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Version;

@Entity
class Note {

    @Id
    private Long id;

    @Version
    private int version;

    private String text;

    protected Note() {}

    Note(long id, String text) {
        this.id = id;
        this.text = text;
    }

    String getText() {
        return text;
    }

    void setText(String text) {
        this.text = text;
    }
}
