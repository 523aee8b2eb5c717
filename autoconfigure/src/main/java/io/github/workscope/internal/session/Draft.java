package io.github.workscope.internal.session;

import io.github.workscope.Change;
import io.github.workscope.Resolution;
import io.github.workscope.UnitOfWork;
import io.github.workscope.internal.registry.Body;
import io.github.workscope.internal.registry.Work;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.TransactionAttribute;

/** A screen's pending edits. Apart from {@link #bind}, it is used with the screen on the thread. */
public interface Draft extends Work {

    /** Fails if a session was opened for another tenant than the current one. */
    void checkTenant();

    /** Tells whether a save is running. */
    boolean isSaving();

    /** Lists the pending edits. */
    List<Change> changes();

    /**
     * Runs a declared transaction that may join the screen, from just outside Spring's own advice, and undoes its work if
     * it rolls back.
     */
    <R extends @Nullable Object, X extends Throwable> R join(
            TransactionAttribute attribute, Joiner joiner, Body<R, X> body) throws X;

    /**
     * Runs work and writes the pending edits in one transaction. Inside another save it only runs the work.
     *
     * @param source the unit to name in the event
     * @param committed runs after the commit and its callbacks, even if one of them or the work throws
     */
    <R extends @Nullable Object, X extends Throwable> R save(
            TransactionAttribute attribute, UnitOfWork source, Body<R, X> work, Runnable committed) throws X;

    /** Reads the entities again and keeps the edits. */
    void refresh();

    /** Reads the entities again and drops the edits. */
    void revert();

    /** Settles one entity's conflict. */
    void resolve(Object entity, Resolution resolution);

    /** Marks the present edits. Returns the action that goes back to them, to be run with the screen on the thread. */
    Runnable savepoint();

    /** Removes an entity whose insert is pending and which has no id yet, and tells whether it was one. */
    boolean removeIfAwaitingId(Object entity);
}
