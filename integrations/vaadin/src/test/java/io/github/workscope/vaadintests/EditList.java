package io.github.workscope.vaadintests;

import io.github.workscope.testbrowser.TodoList;
import io.github.workscope.testbrowser.TodoLists;
import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Component;

@Component
@Scope("viewmodel")
public class EditList {

    private final TodoLists lists;
    private TodoList list;

    EditList(TodoLists lists) {
        this.lists = lists;
    }

    public void load(long id) {
        list = lists.findById(id).orElseThrow();
    }

    public TodoList list() {
        return list;
    }
}
