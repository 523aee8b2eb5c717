package io.github.workscope.sample.desktop;

import io.github.workscope.SavedEvent;
import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.Workscopes;
import io.github.workscope.desktop.FxWindows;
import io.github.workscope.desktop.ScreenWindow;
import io.github.workscope.sample.EditList;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.fxml.FXMLLoader;
import javafx.scene.Scene;
import javafx.stage.Stage;
import org.springframework.context.ApplicationContext;
import org.springframework.context.event.EventListener;

/** Opens the windows, each with a screen of its own. Call it on the JavaFX thread. */
final class Windows {

    private final Workscopes workscopes;
    private final ApplicationContext context;
    private final List<OverviewController> overviews = new CopyOnWriteArrayList<>();

    Windows(Workscopes workscopes, ApplicationContext context) {
        this.workscopes = workscopes;
        this.context = context;
    }

    Stage openOverview() {
        Stage stage = new Stage();
        UnitOfWork screen = workscopes.open();
        OverviewController controller = load("overview.fxml", stage, screen).getController();
        controller.start(FxWindows.bind(stage, screen));
        overviews.add(controller);
        stage.setOnHidden(event -> overviews.remove(controller));
        stage.setTitle("To-do lists");
        stage.show();
        return stage;
    }

    Stage openEditor(Consumer<EditList> loading) {
        Stage stage = new Stage();
        Screen<EditList> screen = workscopes.open(EditList.class);
        EditorController controller = load("editor.fxml", stage, screen).getController();
        ScreenWindow window = FxWindows.bind(stage, screen).onUnsavedChanges(() -> CloseQuestion.ask(stage));
        controller.start(stage, window, loading);
        stage.show();
        return stage;
    }

    @EventListener(SavedEvent.class)
    void refreshOverviews() {
        overviews.forEach(overview -> Platform.runLater(overview::refresh));
    }

    private FXMLLoader load(String file, Stage stage, UnitOfWork screen) {
        FXMLLoader loader = new FXMLLoader(Windows.class.getResource(file));
        loader.setControllerFactory(FxWindows.controllerFactory(screen, context));
        try {
            stage.setScene(new Scene(loader.load()));
            return loader;
        } catch (IOException | RuntimeException e) {
            screen.discard();
            throw new IllegalStateException("Could not load " + file, e);
        }
    }
}
