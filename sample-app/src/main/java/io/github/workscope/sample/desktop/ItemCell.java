package io.github.workscope.sample.desktop;

import java.util.function.BiConsumer;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ListCell;
import org.jspecify.annotations.Nullable;

/** One item in an editor, with a box to tick it. */
final class ItemCell extends ListCell<EditorState.Item> {

    private final CheckBox done = new CheckBox();

    ItemCell(BiConsumer<Integer, Boolean> tick) {
        done.setOnAction(event -> tick.accept(getIndex(), done.isSelected()));
    }

    @Override
    protected void updateItem(EditorState.@Nullable Item item, boolean empty) {
        super.updateItem(item, empty);
        if (item == null) {
            setText(null);
            setGraphic(null);
            return;
        }
        setText(item.title() + (item.tags().isEmpty() ? "" : "  [" + String.join(", ", item.tags()) + "]"));
        done.setSelected(item.done());
        done.setAccessibleText("Done: " + item.title());
        setGraphic(done);
    }
}
