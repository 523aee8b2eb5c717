package io.github.workscope.desktop;

import java.awt.EventQueue;
import java.awt.Window;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Arrays;
import javax.swing.JDialog;
import javax.swing.JFrame;
import javax.swing.WindowConstants;

/** A Swing window. */
record SwingWindow(Window window) implements ToolkitWindow {

    @Override
    public boolean isUiThread() {
        return EventQueue.isDispatchThread();
    }

    @Override
    public void later(Runnable action) {
        EventQueue.invokeLater(action);
    }

    @Override
    public boolean isBound() {
        return Arrays.stream(window.getWindowListeners()).anyMatch(Listener.class::isInstance);
    }

    @Override
    public void listen(Runnable closeRequested, Runnable closed) {
        window.addWindowListener(new Listener(closeRequested, closed));
    }

    @Override
    public void acceptInput(boolean accept) {
        window.setEnabled(accept);
    }

    @Override
    public void close() {
        window.dispose();
    }

    private static final class Listener extends WindowAdapter {

        private final Runnable closeRequested;
        private final Runnable closed;

        Listener(Runnable closeRequested, Runnable closed) {
            this.closeRequested = closeRequested;
            this.closed = closed;
        }

        @Override
        public void windowClosing(WindowEvent event) {
            // Swing reads the operation after its listeners have run, so this also overrides one set after binding.
            if (event.getWindow() instanceof JFrame frame) {
                frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
            } else if (event.getWindow() instanceof JDialog dialog) {
                dialog.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
            }
            closeRequested.run();
        }

        @Override
        public void windowClosed(WindowEvent event) {
            closed.run();
        }
    }
}
