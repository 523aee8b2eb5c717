package io.github.workscope.desktop;

/** What a {@link ScreenWindow} needs from a toolkit. Only the first two methods are called off the UI thread. */
interface ToolkitWindow {

    boolean isUiThread();

    /** Queues an action for the UI thread. */
    void later(Runnable action);

    /** Tells whether {@link #listen} has been called for the same window before, through any instance. */
    boolean isBound();

    /** Reports each wish to close the window in place of closing it, and reports when it has closed. */
    void listen(Runnable closeRequested, Runnable closed);

    /** Turns keyboard and mouse input on or off. */
    void acceptInput(boolean accept);

    void close();
}
