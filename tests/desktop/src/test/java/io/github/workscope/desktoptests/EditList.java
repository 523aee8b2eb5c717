package io.github.workscope.desktoptests;

import io.github.workscope.UnitOfWork;
import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Component;
import org.springframework.util.Assert;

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
        list = lists.require(id);
    }

    public void create(String name) {
        list = lists.save(new TodoList());
        rename(name);
    }

    public TodoList getList() {
        Assert.state(list != null, "There is no list to edit yet.");
        return list;
    }

    public void rename(String name) {
        getList().setName(name);
    }

    /** Returns a value, so that a window can submit it as work. */
    public boolean save() {
        unitOfWork.save();
        return true;
    }
}
