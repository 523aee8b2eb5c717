package io.github.workscope.sample.desktop;

import io.github.workscope.Resolution;
import io.github.workscope.sample.Comparison;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;

/** Shows both sides of a conflict, with a button under each. */
final class ConflictView {

    private ConflictView() {}

    static Node of(Comparison conflict, Consumer<Resolution> resolve) {
        GridPane grid = new GridPane(12, 4);
        Label heading = text(conflict.heading());
        heading.getStyleClass().add("heading");
        grid.add(heading, 0, 0, 3, 1);
        for (Comparison.Row row : conflict.rows()) {
            grid.addRow(grid.getRowCount(), text(row.field()), text(row.mine()), text(row.theirs()));
        }
        Button mine = new Button("Keep mine");
        mine.setDisable(conflict.gone());
        mine.setOnAction(event -> resolve.accept(Resolution.KEEP_MINE));
        Button theirs = new Button("Take theirs");
        theirs.setOnAction(event -> resolve.accept(Resolution.TAKE_THEIRS));
        grid.addRow(grid.getRowCount(), new Label(), mine, theirs);
        return grid;
    }

    private static Label text(String text) {
        Label label = new Label(text);
        label.setWrapText(true);
        return label;
    }
}
