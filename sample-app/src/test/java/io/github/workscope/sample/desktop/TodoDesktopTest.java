package io.github.workscope.sample.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.testdb.TestDatabase;
import io.github.workscope.testui.Display;
import java.nio.file.Path;
import java.util.List;
import javafx.application.Platform;
import javafx.collections.ListChangeListener;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** JavaFX can be launched only once in a JVM, so the client gets one of its own. */
@ExtendWith(Display.class)
class TodoDesktopTest {

    @Test
    void clientShowsItsListsAndExitsWhenTheirWindowIsClosed(@TempDir Path directory) throws Exception {
        String output = new OwnJvm(directory, System.getProperty("java.class.path"), List.of())
                .run(ClosingEachWindow.class, TestDatabase.create());

        assertThat(output)
                .containsSubsequence(
                        "Started TodoDesktop", "Closing To-do lists", "Shutdown completed", "main returned")
                .doesNotContain("Tomcat", "Exception in thread");
    }

    static final class ClosingEachWindow {

        public static void main(String[] args) {
            Window.getWindows().addListener((ListChangeListener<Window>) change -> {
                while (change.next()) {
                    change.getAddedSubList().forEach(window -> Platform.runLater(() -> close((Stage) window)));
                }
            });
            TodoDesktop.main(args);
            System.out.println("main returned");
        }

        private static void close(Stage stage) {
            System.out.println("Closing " + stage.getTitle());
            stage.fireEvent(new WindowEvent(stage, WindowEvent.WINDOW_CLOSE_REQUEST));
        }
    }
}
