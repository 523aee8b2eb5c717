package io.github.workscope.sample.desktop;

import io.github.workscope.sample.EditList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import javafx.stage.Modality;
import javafx.stage.Stage;

/** Edits one item. Each keystroke goes straight into the editor's draft, so cancelling takes a savepoint. */
final class ItemDialog {

    private final Dialog<ButtonType> dialog = new Dialog<>();

    ItemDialog(Stage owner, int position, EditorState.Item item, Consumer<Consumer<EditList>> edit) {
        TextField title = field("title", item.title(), text -> edit.accept(list -> list.retitleItem(position, text)));
        TextField tags = field(
                "tags",
                String.join(", ", item.tags()),
                text -> edit.accept(list -> list.tagItem(position, split(text))));
        dialog.setTitle("Item");
        dialog.initOwner(owner);
        dialog.initModality(Modality.WINDOW_MODAL);
        dialog.getDialogPane()
                .setContent(new VBox(6, label("Title", title), title, label("Tags, with commas between", tags), tags));
        dialog.getDialogPane().getButtonTypes().setAll(ButtonType.OK, ButtonType.CANCEL);
    }

    void show(Runnable cancelled) {
        dialog.setOnHidden(event -> {
            if (dialog.getResult() != ButtonType.OK) {
                cancelled.run();
            }
        });
        dialog.show();
    }

    private static TextField field(String id, String text, Consumer<String> typed) {
        TextField field = new TextField(text);
        field.setId(id);
        field.textProperty().addListener((property, before, now) -> typed.accept(now));
        return field;
    }

    private static Label label(String text, TextField field) {
        Label label = new Label(text);
        label.setLabelFor(field);
        return label;
    }

    private static List<String> split(String tags) {
        return Arrays.stream(tags.split(",")).filter(tag -> !tag.isBlank()).toList();
    }
}
