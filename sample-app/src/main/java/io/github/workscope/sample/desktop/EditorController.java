package io.github.workscope.sample.desktop;

import io.github.workscope.SaveConflictException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.desktop.ScreenWindow;
import io.github.workscope.sample.EditList;
import java.util.function.Consumer;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.stage.Stage;

/** An editor window. Each gesture is a call on the view model, made on the worker, which answers with what to show. */
@SuppressWarnings("NullAway.Init")
final class EditorController {

    private final EditList editor;
    private final UnitOfWork screen;
    private Stage stage;
    private ScreenWindow window;
    private boolean loaded;

    @FXML
    private Node form;

    @FXML
    private TextField name;

    @FXML
    private CheckBox archived;

    @FXML
    private ListView<EditorState.Item> items;

    @FXML
    private Node itemActions;

    @FXML
    private TextField newItem;

    @FXML
    private Node conflictArea;

    @FXML
    private Pane conflicts;

    @FXML
    private Label problem;

    @FXML
    private Label status;

    EditorController(EditList editor, UnitOfWork screen) {
        this.editor = editor;
        this.screen = screen;
    }

    void start(Stage stage, ScreenWindow window, Consumer<EditList> loading) {
        this.stage = stage;
        this.window = window.onFailure(this::showFailure);
        problem.setMinHeight(Region.USE_PREF_SIZE);
        items.setCellFactory(view -> new ItemCell((position, done) -> edit(list -> list.tickItem(position, done))));
        itemActions
                .disableProperty()
                .bind(items.getSelectionModel().selectedItemProperty().isNull());
        name.textProperty().addListener((property, before, text) -> {
            // While the form is disabled, the text comes from the draft and not from the user.
            if (!form.isDisable()) {
                edit(list -> list.rename(text));
            }
        });
        rearrange(loading, -1);
    }

    @FXML
    void archive() {
        boolean selected = archived.isSelected();
        edit(list -> list.setArchived(selected));
    }

    @FXML
    void addItem() {
        String title = newItem.getText();
        if (!title.isBlank()) {
            newItem.clear();
            edit(list -> list.addItem(title));
        }
    }

    @FXML
    void editItem() {
        int position = selected();
        form.setDisable(true);
        window.submit(screen::savepoint, savepoint -> {
            form.setDisable(false);
            ItemDialog dialog = new ItemDialog(stage, position, items.getItems().get(position), this::edit);
            dialog.show(() -> edit(list -> savepoint.rollback()));
        });
    }

    @FXML
    void moveUp() {
        move(selected(), selected() - 1);
    }

    @FXML
    void moveDown() {
        move(selected(), selected() + 1);
    }

    @FXML
    void removeItem() {
        int position = selected();
        rearrange(list -> list.removeItem(position), -1);
    }

    @FXML
    void save() {
        status.setText("Saving…");
        // The save takes in other people's work, which may change any field.
        rearrange(EditList::save, selected());
    }

    @FXML
    void close() {
        window.requestClose();
    }

    private void move(int from, int to) {
        if (to >= 0 && to < items.getItems().size()) {
            rearrange(list -> list.moveItem(from, to), to);
        }
    }

    private int selected() {
        return items.getSelectionModel().getSelectedIndex();
    }

    /** Makes an edit that leaves the fields and the items' positions as they are, so the user can go on meanwhile. */
    private void edit(Consumer<EditList> change) {
        window.submit(() -> apply(change), this::show);
    }

    /** Makes any other edit. The form waits for it, or the next gesture could name the wrong item. */
    private void rearrange(Consumer<EditList> change, int select) {
        form.setDisable(true);
        window.submit(() -> apply(change), state -> {
            show(state);
            name.setText(state.name());
            archived.setSelected(state.archived());
            items.getSelectionModel().select(select);
            loaded = true;
            form.setDisable(false);
        });
    }

    private EditorState apply(Consumer<EditList> change) {
        change.accept(editor);
        return EditorState.of(editor);
    }

    private void show(EditorState state) {
        stage.setTitle((state.unsaved() ? "* " : "") + state.name());
        status.setText(state.unsaved() ? "Unsaved changes" : "Saved");
        problem.setText(state.problem());
        if (!items.getItems().equals(state.items())) {
            int position = selected();
            items.getItems().setAll(state.items());
            items.getSelectionModel().select(position);
        }
        conflictArea.setVisible(!state.conflicts().isEmpty());
        conflicts.getChildren().clear();
        for (int i = 0; i < state.conflicts().size(); i++) {
            int position = i;
            conflicts
                    .getChildren()
                    .add(ConflictView.of(
                            state.conflicts().get(position),
                            choice -> rearrange(list -> list.resolve(position, choice), -1)));
        }
    }

    private void showFailure(Throwable failure) {
        form.setDisable(!loaded);
        if (failure instanceof SaveConflictException) {
            // A save on closing goes past the view model. Its own save meets the same conflicts, and lists them.
            save();
        } else {
            status.setText("");
            problem.setText(Failures.explain(failure));
        }
    }
}
