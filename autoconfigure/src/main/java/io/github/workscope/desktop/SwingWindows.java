package io.github.workscope.desktop;

import io.github.workscope.UnitOfWork;
import java.awt.Window;
import org.springframework.util.Assert;

/** Ties screens to Swing windows. */
public final class SwingWindows {

    private SwingWindows() {}

    /**
     * Makes a window the owner of a screen. Call it on the event dispatch thread, once for each window, before showing
     * it. If the window is never shown, the caller ends the screen.
     *
     * <p>The close button now runs {@link ScreenWindow#requestClose}, in place of the window's default close operation.
     * {@code dispose()} ends the screen without asking, and {@code setVisible(false)} keeps it.
     */
    public static ScreenWindow bind(Window window, UnitOfWork screen) {
        Assert.notNull(window, "The window must not be null");
        return ScreenWindow.bind(new SwingWindow(window), screen);
    }
}
