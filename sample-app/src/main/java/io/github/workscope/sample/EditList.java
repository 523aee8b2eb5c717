package io.github.workscope.sample;

import io.github.workscope.UnitOfWork;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Component;

/**
 * Edits one list as a draft: nothing is written before {@link #save}, and a failed save keeps the draft. Items are
 * named by position, because a new one has no id until it is saved.
 */
@Component
@Scope("viewmodel")
public class EditList {

    private final TodoLists lists;
    private final UnitOfWork unitOfWork;
    private @Nullable TodoList list;

    EditList(TodoLists lists, UnitOfWork unitOfWork) {
        this.lists = lists;
        this.unitOfWork = unitOfWork;
    }

    public void load(long id) {
        list = lists.require(id);
    }

    public void create(String name) {
        list = lists.save(new TodoList(name));
    }

    public TodoList getList() {
        if (list == null) {
            throw new IllegalStateException("There is no list to edit yet. Call load or create first.");
        }
        return list;
    }

    public void rename(String name) {
        getList().setName(name);
    }

    public void setArchived(boolean archived) {
        getList().setArchived(archived);
    }

    public void addItem(String title) {
        getList().addItem(title);
    }

    public void retitleItem(int position, String title) {
        item(position).setTitle(title);
    }

    public void tickItem(int position, boolean done) {
        item(position).setDone(done);
    }

    public void tagItem(int position, Collection<String> tags) {
        item(position).setTags(tags);
    }

    public void moveItem(int from, int to) {
        getList().moveItem(from, to);
    }

    public void removeItem(int position) {
        getList().removeItem(item(position));
    }

    public boolean hasChanges() {
        return unitOfWork.hasChanges();
    }

    public void save() {
        unitOfWork.save();
    }

    private TodoItem item(int position) {
        return getList().getItems().get(position);
    }
}
