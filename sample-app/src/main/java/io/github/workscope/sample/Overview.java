package io.github.workscope.sample;

import static java.util.Objects.requireNonNull;

import org.springframework.context.annotation.Scope;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.stereotype.Service;

/** Finds lists to show. It edits nothing, so each search is a call of its own and there is no screen to close. */
@Service
@Scope("method-call")
public class Overview {

    private static final int PAGE_SIZE = 10;
    private static final int LAST_PAGE = 1_000_000;

    private final TodoLists lists;

    Overview(TodoLists lists) {
        this.lists = lists;
    }

    /** Returns a page of the lists whose names contain the text, with the archived ones last. Pages count from 0, and any past the end is the last. */
    public Page<Row> find(String search, int page) {
        String text = search.replaceAll("\\p{Cc}", " ").strip();
        Pageable wanted = PageRequest.of(
                Math.max(0, Math.min(page, LAST_PAGE)),
                PAGE_SIZE,
                Sort.by(Sort.Order.asc("archived"), Sort.Order.asc("name").ignoreCase(), Sort.Order.asc("id")));
        Page<TodoList> found = lists.findByNameContainingIgnoreCase(text, wanted);
        if (found.isEmpty() && found.getTotalPages() > 0) {
            found = lists.findByNameContainingIgnoreCase(text, wanted.withPage(found.getTotalPages() - 1));
        }
        return found.map(Row::of);
    }

    /** One list, with how many of its items are done. */
    public record Row(long id, String name, boolean archived, int done, int total) {

        static Row of(TodoList list) {
            int done = (int) list.getItems().stream().filter(TodoItem::isDone).count();
            return new Row(
                    requireNonNull(list.getId()),
                    list.getName(),
                    list.isArchived(),
                    done,
                    list.getItems().size());
        }
    }
}
