package io.github.workscope.desktop;

/** What to do when a window with unsaved changes is asked to close. */
public enum CloseChoice {
    /** Saves, then closes. If the save fails, the window stays open with its edits. */
    SAVE,
    /** Closes without writing. */
    DISCARD,
    /** Keeps the window and its edits. */
    STAY
}
