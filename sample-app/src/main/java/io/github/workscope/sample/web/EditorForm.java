package io.github.workscope.sample.web;

import io.github.workscope.sample.EditList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The editor's fields, as typed. A field that is missing stays as it is.
 *
 * @param items the rows, each under its item's key or position
 * @param partial whether only the changed fields were sent. If not, a missing box is an unticked one, for which a browser sends nothing
 */
public record EditorForm(
        @Nullable String name,
        @Nullable Boolean archived,
        Map<String, Item> items,
        @Nullable String newItem,
        @Nullable Boolean partial) {

    public EditorForm {
        items = Objects.requireNonNullElse(items, Map.of());
    }

    /** One row of the editor. Commas separate its tags. */
    public record Item(
            @Nullable String title,
            @Nullable Boolean done,
            @Nullable String tags) {}

    /** Finds a key, or a position as text, among some keys. It is empty if what had the key has been removed. */
    static OptionalInt positionOf(String reference, List<String> keys) {
        int position = reference.matches("\\d{1,9}")
                ? Objects.checkIndex(Integer.parseInt(reference), keys.size())
                : keys.indexOf(reference);
        return position < 0 ? OptionalInt.empty() : OptionalInt.of(position);
    }

    /** Copies the fields. If a button has sent the whole form, it also adds the item that was typed. */
    void applyTo(EditList draft) {
        copyFieldsTo(draft);
        if (isWhole()) {
            draft.addNewItem();
        }
    }

    void copyFieldsTo(EditList draft) {
        Optional.ofNullable(name).ifPresent(draft::rename);
        Optional.ofNullable(newItem).ifPresent(draft::setNewItem);
        box(archived).ifPresent(draft::setArchived);
        List<String> keys = List.copyOf(draft.getItems().keySet());
        items.forEach(
                (reference, row) -> positionOf(reference, keys).ifPresent(position -> copy(row, draft, position)));
    }

    private void copy(Item row, EditList draft, int position) {
        Optional.ofNullable(row.title).ifPresent(title -> draft.retitleItem(position, title));
        box(row.done).ifPresent(done -> draft.tickItem(position, done));
        // A tag that came through the API may hold a comma, and must not be split unless it was edited.
        if (row.tags != null
                && !row.tags.equals(String.join(
                        ", ", draft.getList().getItems().get(position).getTags()))) {
            draft.tagItem(
                    position,
                    Stream.of(row.tags.split(",")).filter(tag -> !tag.isBlank()).toList());
        }
    }

    private Optional<Boolean> box(@Nullable Boolean sent) {
        return sent == null && isWhole() ? Optional.of(false) : Optional.ofNullable(sent);
    }

    private boolean isWhole() {
        return !Boolean.TRUE.equals(partial);
    }
}
