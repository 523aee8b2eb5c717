package io.github.workscope.desktop;

import javafx.application.Platform;
import javafx.event.Event;
import javafx.event.EventHandler;
import javafx.scene.input.InputEvent;
import javafx.stage.Window;
import javafx.stage.WindowEvent;

/** A JavaFX window. */
final class FxWindow implements ToolkitWindow {

    private final Window window;
    private final EventHandler<InputEvent> dropInput = Event::consume;

    FxWindow(Window window) {
        this.window = window;
    }

    @Override
    public boolean isUiThread() {
        return Platform.isFxApplicationThread();
    }

    @Override
    public void later(Runnable action) {
        Platform.runLater(action);
    }

    @Override
    public boolean isBound() {
        return window.getProperties().containsKey(FxWindow.class);
    }

    @Override
    public void listen(Runnable closeRequested, Runnable closed) {
        window.getProperties().put(FxWindow.class, true);
        window.addEventHandler(WindowEvent.WINDOW_CLOSE_REQUEST, event -> {
            event.consume();
            closeRequested.run();
        });
        window.addEventFilter(WindowEvent.WINDOW_HIDDEN, event -> closed.run());
    }

    @Override
    public void acceptInput(boolean accept) {
        if (accept) {
            window.removeEventFilter(InputEvent.ANY, dropInput);
        } else {
            window.addEventFilter(InputEvent.ANY, dropInput);
        }
    }

    @Override
    public void close() {
        window.hide();
    }
}
