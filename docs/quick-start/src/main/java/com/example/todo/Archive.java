package com.example.todo;

import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Service;

@Service
@Scope("method-call")
class Archive {
    private final TodoLists lists;

    Archive(TodoLists lists) {
        this.lists = lists;
    }

    public void archive(long id) {
        lists.findById(id).orElseThrow().archive(); // written on return
    }
}
