package io.github.workscope.desktoptests;

import static io.github.workscope.testui.Display.eventually;

import io.github.workscope.UnitOfWork;
import io.github.workscope.desktop.FxWindows;
import io.github.workscope.desktop.ScreenWindow;
import io.github.workscope.testui.UiThread;
import javafx.scene.Scene;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.junit.jupiter.api.Test;

class FxWindowsTest extends ScreenWindowContract {

    private Stage stage;
    private TextField field;

    FxWindowsTest() {
        super(UiThread.FX);
    }

    @Test
    void ownedWindowEndsItsScreenWithItsOwner() {
        UnitOfWork second = workscopes.open();
        ui.run(() -> {
            Stage owned = new Stage();
            owned.initOwner(stage);
            FxWindows.bind(owned, second);
            owned.show();
        });

        ui.run(stage::close);

        eventually().until(() -> !second.isOpen());
    }

    @Override
    ScreenWindow show(UnitOfWork screen) {
        field = new TextField();
        stage = new Stage();
        stage.setScene(new Scene(field));
        ScreenWindow bound = FxWindows.bind(stage, screen);
        stage.show();
        return bound;
    }

    @Override
    ScreenWindow bindAgain(UnitOfWork screen) {
        return FxWindows.bind(stage, screen);
    }

    @Override
    void pressCloseButton() {
        stage.fireEvent(new WindowEvent(stage, WindowEvent.WINDOW_CLOSE_REQUEST));
    }

    @Override
    void closeWithoutAsking() {
        stage.close();
    }

    @Override
    boolean isShowing() {
        return stage.isShowing();
    }

    @Override
    boolean takesInput() {
        return ui.call(() -> {
            field.clear();
            field.fireEvent(new KeyEvent(KeyEvent.KEY_TYPED, "a", "", KeyCode.UNDEFINED, false, false, false, false));
            return field.getText().equals("a");
        });
    }
}
