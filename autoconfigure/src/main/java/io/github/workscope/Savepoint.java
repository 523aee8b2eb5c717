package io.github.workscope;

/**
 * A mark in a screen's pending edits, held in memory. It lets a dialog cancel without cancelling its screen.
 *
 * <p>Applications do not implement this interface: it may gain methods.
 */
public interface Savepoint {

    /**
     * Drops the edits made since the mark. It can be repeated, and ends the savepoints made after this one.
     *
     * @throws WorkscopeException if the screen has been saved or reverted since the mark, or is being saved
     */
    void rollback();
}
