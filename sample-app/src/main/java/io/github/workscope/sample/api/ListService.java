package io.github.workscope.sample.api;

import static java.util.Objects.requireNonNull;

import io.github.workscope.sample.TodoItem;
import io.github.workscope.sample.TodoList;
import io.github.workscope.sample.TodoLists;
import io.github.workscope.sample.api.Requests.ItemUpdate;
import io.github.workscope.sample.api.Requests.ListUpdate;
import io.github.workscope.sample.api.Requests.NewItem;
import io.github.workscope.sample.api.Requests.NewList;
import io.github.workscope.sample.api.Responses.ListDetails;
import io.github.workscope.sample.api.Responses.ListSummary;
import org.springframework.context.annotation.Scope;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.stereotype.Service;

/** Each method runs in a session of its own. What it changed is written when it returns, and dropped if it throws. */
@Service
@Scope("method-call")
class ListService {

    private static final int PAGE_SIZE = 50;

    private final TodoLists lists;

    ListService(TodoLists lists) {
        this.lists = lists;
    }

    public Page<ListSummary> page(int number) {
        return lists.findAll(PageRequest.of(number, PAGE_SIZE, Sort.by("name"))).map(ListSummary::of);
    }

    public ListDetails find(long id) {
        return ListDetails.of(lists.require(id));
    }

    public long create(NewList request) {
        TodoList list = new TodoList(request.name());
        if (request.items() != null) {
            request.items().forEach(item -> add(list, item));
        }
        return requireNonNull(lists.save(list).getId());
    }

    public void update(long id, ListUpdate request) {
        TodoList list = lists.require(id);
        checkVersion(request.version(), list.getVersion());
        list.setName(request.name());
        list.setArchived(request.archived());
    }

    public void delete(long id) {
        lists.delete(lists.require(id));
    }

    public void addItem(long id, NewItem request) {
        add(lists.require(id), request);
    }

    public void updateItem(long id, long itemId, ItemUpdate request) {
        TodoItem item = lists.require(id).item(itemId);
        checkVersion(request.version(), item.getVersion());
        item.setTitle(request.title());
        item.setDone(request.done());
        item.setTags(request.tags());
    }

    public void removeItem(long id, long itemId) {
        TodoList list = lists.require(id);
        list.removeItem(list.item(itemId));
    }

    private static void add(TodoList list, NewItem request) {
        TodoItem item = list.addItem(request.title());
        if (request.tags() != null) {
            item.setTags(request.tags());
        }
    }

    private static void checkVersion(long read, long stored) {
        if (read != stored) {
            throw new OptimisticLockingFailureException("Version " + read + " was read, but " + stored + " is stored.");
        }
    }
}
