package io.github.workscope.sample.desktop;

import static io.github.workscope.testui.Display.eventually;
import static io.github.workscope.testui.UiThread.FX;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.event.EventHandler;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.robot.Robot;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import org.junit.jupiter.api.condition.OS;

/** Works one window with the real mouse and keyboard. Each step waits for what it needs, and for its own effect. */
record FxUser(Stage stage) {

    static FxUser at(String title) {
        return new FxUser(eventually()
                .alias("a window titled " + title)
                .until(
                        () -> FX.call(() -> Window.getWindows().stream()
                                .filter(window -> window instanceof Stage stage && title.equals(stage.getTitle()))
                                .map(Stage.class::cast)
                                .reduce((older, newer) -> newer)
                                .orElse(null)),
                        Objects::nonNull));
    }

    static void hideAllWindows() {
        FX.run(() -> List.copyOf(Window.getWindows()).forEach(Window::hide));
    }

    /** Clicks the control with this text, or the one that a CSS selector finds. */
    FxUser click(String target) {
        raise();
        eventually().alias("the pointer over " + target).until(() -> FX.call(() -> pointAt(target)));
        AtomicBoolean released = new AtomicBoolean();
        EventHandler<MouseEvent> watcher = event -> released.set(true);
        FX.run(() -> {
            stage.addEventFilter(MouseEvent.MOUSE_RELEASED, watcher);
            new Robot().mouseClick(MouseButton.PRIMARY);
        });
        eventually().alias("a click on " + target).untilTrue(released);
        FX.run(() -> stage.removeEventFilter(MouseEvent.MOUSE_RELEASED, watcher));
        return this;
    }

    /** Replaces a field's text by typing letters and spaces. */
    FxUser type(String field, String text) {
        click(field);
        eventually()
                .alias("focus in " + field)
                .until(() -> FX.call(() -> {
                    stage.requestFocus();
                    return find(field).isFocused();
                }));
        FX.run(() -> {
            Robot robot = new Robot();
            chord(robot, OS.MAC.isCurrentOs() ? KeyCode.META : KeyCode.CONTROL, KeyCode.A);
            robot.keyType(KeyCode.BACK_SPACE);
            for (char letter : text.toCharArray()) {
                KeyCode key = letter == ' ' ? KeyCode.SPACE : KeyCode.valueOf("" + Character.toUpperCase(letter));
                if (Character.isUpperCase(letter)) {
                    chord(robot, KeyCode.SHIFT, key);
                } else {
                    robot.keyType(key);
                }
            }
        });
        return seesIn(field, text);
    }

    /** Sends what a title bar's close button sends. Xvfb has no window manager to draw one. */
    void pressCloseButton() {
        FX.run(() -> stage.fireEvent(new WindowEvent(stage, WindowEvent.WINDOW_CLOSE_REQUEST)));
    }

    FxUser sees(String... texts) {
        eventually().untilAsserted(() -> assertThat(texts()).contains(texts));
        return this;
    }

    FxUser seesNo(String text) {
        eventually().untilAsserted(() -> assertThat(texts()).doesNotContain(text));
        return this;
    }

    FxUser seesIn(String field, String text) {
        eventually()
                .untilAsserted(() -> assertThat(FX.call(() -> ((TextField) find(field)).getText()))
                        .isEqualTo(text));
        return this;
    }

    FxUser seesTitle(String title) {
        eventually()
                .untilAsserted(() -> assertThat(FX.call(stage::getTitle))
                        .as("the title above %s", texts())
                        .isEqualTo(title));
        return this;
    }

    void seesItClose() {
        eventually().alias("the window closing").until(() -> !FX.call(stage::isShowing));
    }

    private void raise() {
        FX.run(() -> {
            stage.toFront();
            stage.requestFocus();
        });
    }

    private boolean pointAt(String target) {
        stage.getScene().getRoot().applyCss();
        stage.getScene().getRoot().layout();
        Node node = find(target);
        if (node == null || node.isDisabled()) {
            return false;
        }
        Bounds bounds = node.localToScreen(node.getLayoutBounds());
        Robot robot = new Robot();
        boolean arrived = node.isHover() && bounds.contains(robot.getMousePosition());
        // A pointer that stands still sends no event to a window that has come up under it.
        robot.mouseMove(bounds.getCenterX() + 1, bounds.getCenterY());
        robot.mouseMove(bounds.getCenterX(), bounds.getCenterY());
        return arrived;
    }

    private Node find(String target) {
        Predicate<Node> labelled = node -> node instanceof Labeled label && target.equals(label.getText());
        return target.startsWith("#")
                ? stage.getScene().lookup(target)
                : visible(stage.getScene().getRoot())
                        .filter(labelled)
                        .findFirst()
                        .orElse(null);
    }

    private List<String> texts() {
        return FX.call(() -> visible(stage.getScene().getRoot())
                .filter(Labeled.class::isInstance)
                .map(node -> ((Labeled) node).getText())
                .toList());
    }

    private static Stream<Node> visible(Node node) {
        if (!node.isVisible()) {
            return Stream.empty();
        }
        Stream<Node> children =
                node instanceof Parent parent ? parent.getChildrenUnmodifiable().stream() : Stream.empty();
        return Stream.concat(Stream.of(node), children.flatMap(FxUser::visible));
    }

    private static void chord(Robot robot, KeyCode modifier, KeyCode key) {
        robot.keyPress(modifier);
        robot.keyType(key);
        robot.keyRelease(modifier);
    }
}
