package com.example.notes;

import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Service;

@Service
@Scope("method-call")
class Likes {

    private final Notes notes;

    Likes(Notes notes) {
        this.notes = notes;
    }

    public void like(long id) {
        notes.findById(id).orElseThrow().like();
    }
}
