package io.github.workscope.sample.desktop;

import io.github.workscope.UnitOfWork;
import io.github.workscope.desktop.ScreenWindow;
import io.github.workscope.sample.Overview;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Page;

/** The list window. Its screen lives as long as the window, so it refreshes what it has loaded before each search. */
@SuppressWarnings("NullAway.Init")
final class OverviewController {

    private final Overview overview;
    private final UnitOfWork screen;
    private final Windows windows;
    private ScreenWindow window;
    private int page;

    @FXML
    private TextField search;

    @FXML
    private ListView<Overview.Row> lists;

    @FXML
    private Label problem;

    @FXML
    private Button edit;

    @FXML
    private Button previous;

    @FXML
    private Button next;

    OverviewController(Overview overview, UnitOfWork screen, Windows windows) {
        this.overview = overview;
        this.screen = screen;
        this.windows = windows;
    }

    void start(ScreenWindow window) {
        this.window = window.onFailure(failure -> problem.setText(Failures.explain(failure)));
        lists.setCellFactory(view -> new RowCell());
        edit.disableProperty()
                .bind(lists.getSelectionModel().selectedItemProperty().isNull());
        search.textProperty().addListener((property, before, text) -> turnTo(0));
        refresh();
    }

    void refresh() {
        String text = search.getText();
        int number = page;
        window.submit(
                () -> {
                    screen.refresh();
                    return overview.find(text, number);
                },
                this::show);
    }

    @FXML
    void create() {
        windows.openEditor(editor -> editor.create("New list"));
    }

    @FXML
    void edit() {
        long id = lists.getSelectionModel().getSelectedItem().id();
        windows.openEditor(editor -> editor.load(id));
    }

    @FXML
    void previousPage() {
        turnTo(Math.max(0, page - 1));
    }

    @FXML
    void nextPage() {
        turnTo(page + 1);
    }

    private void turnTo(int number) {
        page = number;
        refresh();
    }

    private void show(Page<Overview.Row> found) {
        Overview.Row selected = lists.getSelectionModel().getSelectedItem();
        lists.getSelectionModel().clearSelection();
        lists.getItems().setAll(found.getContent());
        found.stream()
                .filter(row -> selected != null && row.id() == selected.id())
                .forEach(lists.getSelectionModel()::select);
        previous.setDisable(!found.hasPrevious());
        next.setDisable(!found.hasNext());
        problem.setText("");
    }

    private final class RowCell extends ListCell<Overview.Row> {

        RowCell() {
            setOnMouseClicked(click -> {
                if (click.getClickCount() == 2 && isSelected()) {
                    edit();
                }
            });
        }

        @Override
        protected void updateItem(Overview.@Nullable Row row, boolean empty) {
            super.updateItem(row, empty);
            setText(
                    row == null
                            ? null
                            : "%s (%d of %d done%s)"
                                    .formatted(
                                            row.name(), row.done(), row.total(), row.archived() ? ", archived" : ""));
        }
    }
}
