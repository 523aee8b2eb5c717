package com.example.todo;

import io.github.workscope.UnitOfWork;
import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Component;

@Component
@Scope("viewmodel")
class EditList {
    private final TodoLists lists;
    private final UnitOfWork unitOfWork;
    private TodoList list;

    EditList(TodoLists lists, UnitOfWork unitOfWork) {
        this.lists = lists;
        this.unitOfWork = unitOfWork;
    }

    public void load(long id) {
        list = lists.findById(id).orElseThrow();
    }

    public void rename(String name) {
        list.setName(name); // pending
    }

    public void save() {
        unitOfWork.save(); // written, all or nothing
    }
}
