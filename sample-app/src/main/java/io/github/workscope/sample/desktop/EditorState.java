package io.github.workscope.sample.desktop;

import io.github.workscope.sample.Comparison;
import io.github.workscope.sample.EditList;
import io.github.workscope.sample.TodoList;
import java.util.List;
import java.util.Objects;

/** A copy of what an editor shows. The worker takes it, so the JavaFX thread never touches an entity. */
record EditorState(
        String name, boolean archived, List<Item> items, boolean unsaved, String problem, List<Comparison> conflicts) {

    static EditorState of(EditList editor) {
        TodoList list = editor.getList();
        List<Item> items = list.getItems().stream()
                .map(item -> new Item(item.getTitle(), item.isDone(), item.getTags()))
                .toList();
        return new EditorState(
                list.getName(),
                list.isArchived(),
                items,
                editor.hasChanges(),
                Objects.requireNonNullElse(editor.getProblem(), ""),
                editor.getConflicts());
    }

    record Item(String title, boolean done, List<String> tags) {}
}
