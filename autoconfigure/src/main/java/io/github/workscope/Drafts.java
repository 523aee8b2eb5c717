package io.github.workscope;

import java.util.List;

/**
 * The open screens of one owner, under the current tenant. Get it from {@link Workscopes#draftsOf}, or declare it as a
 * controller's parameter for the current user's. Screens whose view model is {@link Durable} are stored in the database, and the
 * others live in memory.
 *
 * <p>Applications do not implement this interface: it may gain methods.
 */
public interface Drafts {

    /** Lists them, the last edited first. It never waits for a busy screen. */
    List<Draft> list();

    /** Opens a new screen for this owner. It stays among the drafts until it is completed, discarded or closed, or expires. */
    <T> Screen<T> open(Class<T> viewModelType);

    /**
     * Returns the screen with an id. It is the same screen for everyone who resumes it, so closing it ends it for them all.
     *
     * @throws ScopeEndedException if a durable screen has ended lately
     * @throws WorkscopeException if this owner has no such screen with that view model, or if its draft cannot be read. Such a
     *     draft stays until it is discarded
     */
    <T> Screen<T> resume(String id, Class<T> viewModelType);

    /**
     * Ends the screen with an id without writing, even if its draft cannot be read. It does nothing if a durable screen has ended
     * lately.
     *
     * @throws WorkscopeException if this owner has no such screen
     */
    void discard(String id);
}
