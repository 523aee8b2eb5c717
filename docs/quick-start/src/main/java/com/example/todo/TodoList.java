package com.example.todo;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;

@Entity
class TodoList {
    @Id
    @GeneratedValue
    private Long id;

    private String name;
    private boolean archived;

    protected TodoList() {}

    TodoList(String name) {
        this.name = name;
    }

    Long getId() {
        return id;
    }

    void setName(String name) {
        this.name = name;
    }

    void archive() {
        archived = true;
    }
}
