package io.github.workscope.desktop;

import io.github.workscope.UnitOfWork;
import javafx.stage.Window;
import javafx.util.Callback;
import org.springframework.context.ApplicationContext;
import org.springframework.util.Assert;

/** Ties screens to JavaFX windows. The application supplies JavaFX. */
public final class FxWindows {

    private FxWindows() {}

    /**
     * Makes a window the owner of a screen. Call it on the JavaFX thread, once for each window, before showing it. If the
     * window is never shown, the caller ends the screen.
     *
     * <p>The close button now runs {@link ScreenWindow#requestClose}. Hiding the window in any other way, such as {@code
     * Stage.close()}, ends the screen without asking.
     */
    public static ScreenWindow bind(Window window, UnitOfWork screen) {
        Assert.notNull(window, "The window must not be null");
        return ScreenWindow.bind(new FxWindow(window), screen);
    }

    /**
     * Returns a factory for {@code FXMLLoader.setControllerFactory} that builds each controller anew inside a screen. A
     * controller is a plain class or a prototype bean. It is injected with that screen's view models and {@link
     * UnitOfWork}, and destroyed with the screen, on the thread that ends it.
     *
     * <p>Building waits for the screen, so load FXML while no work is running on it. If building fails, the screen stays
     * open.
     */
    public static Callback<Class<?>, Object> controllerFactory(UnitOfWork screen, ApplicationContext context) {
        Assert.notNull(screen, "The screen must not be null");
        Assert.notNull(context, "The application context must not be null");
        return new Controllers(screen, context)::build;
    }
}
