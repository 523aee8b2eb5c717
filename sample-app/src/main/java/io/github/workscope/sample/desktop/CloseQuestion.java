package io.github.workscope.sample.desktop;

import io.github.workscope.desktop.CloseChoice;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonBar.ButtonData;
import javafx.scene.control.ButtonType;
import javafx.stage.Modality;
import javafx.stage.Stage;

/** Asks what to do with an editor's unsaved changes. */
final class CloseQuestion {

    private static final ButtonType SAVE = new ButtonType("Save", ButtonData.YES);
    private static final ButtonType DISCARD = new ButtonType("Discard", ButtonData.NO);
    private static final ButtonType STAY = new ButtonType("Stay", ButtonData.CANCEL_CLOSE);

    private CloseQuestion() {}

    static CloseChoice ask(Stage editor) {
        Alert alert = new Alert(Alert.AlertType.NONE, "Save your changes to this list?", SAVE, DISCARD, STAY);
        alert.setTitle("Unsaved changes");
        alert.initOwner(editor);
        alert.initModality(Modality.WINDOW_MODAL);
        ButtonType answer = alert.showAndWait().orElse(STAY);
        return answer == SAVE ? CloseChoice.SAVE : answer == DISCARD ? CloseChoice.DISCARD : CloseChoice.STAY;
    }
}
