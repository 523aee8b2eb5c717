package io.github.workscope.sample.api;

import static java.util.Objects.requireNonNull;

import io.github.workscope.sample.TodoItem;
import io.github.workscope.sample.TodoList;
import java.util.List;

/** What clients get: copies, made while the call's session is open. */
final class Responses {

    private Responses() {}

    record ListSummary(long id, String name, boolean archived) {

        static ListSummary of(TodoList list) {
            return new ListSummary(requireNonNull(list.getId()), list.getName(), list.isArchived());
        }
    }

    record ListDetails(long id, long version, String name, boolean archived, List<ItemDetails> items) {

        static ListDetails of(TodoList list) {
            List<ItemDetails> items =
                    list.getItems().stream().map(ItemDetails::of).toList();
            return new ListDetails(
                    requireNonNull(list.getId()), list.getVersion(), list.getName(), list.isArchived(), items);
        }
    }

    record ItemDetails(long id, long version, String title, boolean done, List<String> tags) {

        static ItemDetails of(TodoItem item) {
            return new ItemDetails(
                    requireNonNull(item.getId()), item.getVersion(), item.getTitle(), item.isDone(), item.getTags());
        }
    }
}
