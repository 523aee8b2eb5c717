package io.github.workscope.sample.web;

import static java.util.Objects.requireNonNullElse;

import io.github.workscope.sample.EditList;
import io.github.workscope.sample.OneLine;
import io.github.workscope.sample.TodoItem;
import io.github.workscope.sample.TodoList;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.FieldError;

/** The editor's fields, as typed. A browser sends nothing for an unticked box, so those may be null. */
public record EditorForm(
        @OneLine @Size(max = 100) String name,
        @Nullable Boolean archived,
        List<@NotNull @Valid Item> items,

        @Size(max = 200)
        @jakarta.validation.constraints.Pattern(regexp = "\\P{Cc}*", message = "must not contain control characters")
        String newItem) {

    private static final Pattern ITEM_FIELD = Pattern.compile("items\\[(\\d+)]\\.?(title|tag)?.*");

    public EditorForm {
        items = requireNonNullElse(items, List.of());
        newItem = requireNonNullElse(newItem, "");
    }

    static EditorForm of(TodoList list) {
        return new EditorForm(
                list.getName(),
                list.isArchived(),
                list.getItems().stream().map(Item::of).toList(),
                "");
    }

    static String describe(FieldError error) {
        Matcher item = ITEM_FIELD.matcher(error.getField());
        String field = item.matches()
                ? ("tag".equals(item.group(2)) ? "A tag" : "The title") + " of item "
                        + (Long.parseLong(item.group(1)) + 1)
                : error.getField().equals("newItem") ? "The new item" : "The " + error.getField();
        return field + ": " + (error.isBindingFailure() ? "not understood" : error.getDefaultMessage());
    }

    /** Copies the fields, and adds the new item if one was typed. */
    void applyTo(EditList draft) {
        copyFieldsTo(draft);
        if (!newItem.isBlank()) {
            draft.addItem(newItem);
        }
    }

    void copyFieldsTo(EditList draft) {
        Objects.checkFromToIndex(0, items.size(), draft.getList().getItems().size());
        draft.rename(name);
        draft.setArchived(Boolean.TRUE.equals(archived));
        for (int position = 0; position < items.size(); position++) {
            Item item = items.get(position);
            draft.retitleItem(position, item.title());
            draft.tickItem(position, Boolean.TRUE.equals(item.done()));
            // A tag that came through the API may hold a comma, and must not be split unless it was edited.
            if (!item.tags()
                    .equals(Item.of(draft.getList().getItems().get(position)).tags())) {
                draft.tagItem(position, item.getTagList());
            }
        }
    }

    /** One row of the editor. Commas separate its tags. */
    public record Item(
            @OneLine @Size(max = 200) String title,
            @Nullable Boolean done,
            String tags) {

        public Item {
            tags = requireNonNullElse(tags, "");
        }

        static Item of(TodoItem item) {
            return new Item(item.getTitle(), item.isDone(), String.join(", ", item.getTags()));
        }

        public List<@OneLine @Size(max = 30) String> getTagList() {
            return Stream.of(tags.split(","))
                    .map(String::strip)
                    .filter(tag -> !tag.isEmpty())
                    .toList();
        }
    }
}
