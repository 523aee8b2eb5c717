package io.github.workscope.internal.screen;

import io.github.workscope.Change;
import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.Savepoint;
import io.github.workscope.internal.registry.OperationSessions;
import io.github.workscope.internal.spi.Body;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.TransactionAttribute;

/** A screen's sessions and the edits that they hold. Apart from {@link #bind}, it is used with the screen on the thread. */
public interface ScreenSessions extends OperationSessions {

    /** Fails if a session was opened for another tenant than the current one. */
    void checkTenant();

    /** Tells whether a save or a preview is running. */
    boolean isSaving();

    /** A repository is about to open a stream. */
    void expectStream();

    /** Lists the pending edits. */
    List<Change> changes();

    /** Tells whether there are any. */
    default boolean hasChanges() {
        return !changes().isEmpty();
    }

    /**
     * Runs a declared transaction that may join the screen, from just outside Spring's own advice, and undoes its work if
     * it rolls back.
     */
    <R extends @Nullable Object, X extends Throwable> R join(
            TransactionAttribute attribute, Joiner joiner, Body<R, X> body) throws X;

    /**
     * Runs work and writes the pending edits in one transaction. Inside another save it only runs the work.
     *
     * @param finished runs after the commit and its callbacks, even if one of them or the work throws
     */
    <R extends @Nullable Object, X extends Throwable> R save(
            TransactionAttribute attribute, Body<R, X> work, Runnable finished) throws X;

    /** Runs work in a transaction that has the pending edits, and undoes it. */
    <R extends @Nullable Object> R preview(Supplier<R> work);

    /** Throws what a save would throw. */
    void validate();

    /** Tells whether queries see the pending edits. */
    boolean previewsQueries();

    /** Joins the edits with what others have stored, and returns the conflicts that remain. */
    List<Conflict> merge();

    /** All that the sessions hold, for whoever stores it. */
    ScreenContents contents();

    /** Names an entity. */
    String keyOf(Object entity);

    /** Finds a named entity, or throws. */
    <T> T entityOf(String key, Class<T> type);

    /** Reads the entities again and keeps the edits. */
    void refresh();

    /** Reads the entities again and drops the edits. */
    void revert();

    /** Settles one entity's conflict. */
    void resolve(Object entity, Resolution resolution);

    /** Marks the present edits. Roll back to them only with the screen on the thread. */
    Savepoint savepoint();

    /**
     * Removes an entity if its insert is pending and Spring Data would take it for one that has nothing to delete. Tells whether
     * it did.
     *
     * @param callsItselfNew whether it tells Spring Data so even if it has an id
     */
    boolean removeIfUnsaved(Object entity, boolean callsItselfNew);
}
