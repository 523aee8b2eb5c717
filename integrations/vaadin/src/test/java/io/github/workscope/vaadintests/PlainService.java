package io.github.workscope.vaadintests;

import io.github.workscope.testbrowser.TodoItem;
import io.github.workscope.testbrowser.TodoItems;
import io.github.workscope.testbrowser.TodoList;
import io.github.workscope.testbrowser.TodoLists;
import java.util.List;
import org.springframework.data.domain.Pageable;
import org.springframework.stereotype.Service;

/** It has no {@code @Transactional}, so Spring does not proxy it. */
@Service
public class PlainService {

    private final TodoLists lists;
    private final TodoItems items;

    PlainService(TodoLists lists, TodoItems items) {
        this.lists = lists;
        this.items = items;
    }

    public List<TodoList> lists() {
        return lists.findAll();
    }

    public List<TodoItem> items(TodoList list, Pageable page) {
        return items.findByListOrderById(list, page);
    }

    public void rename(long id, String name) {
        TodoList list = lists.findById(id).orElseThrow();
        list.setName(name);
        lists.save(list);
    }
}
