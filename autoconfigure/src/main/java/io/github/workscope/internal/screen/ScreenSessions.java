package io.github.workscope.internal.screen;

import io.github.workscope.Change;
import io.github.workscope.Resolution;
import io.github.workscope.Savepoint;
import io.github.workscope.internal.registry.OperationSessions;
import io.github.workscope.internal.spi.Body;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.TransactionAttribute;

/** A screen's sessions and the edits that they hold. Apart from {@link #bind}, it is used with the screen on the thread. */
public interface ScreenSessions extends OperationSessions {

    /** Fails if a session was opened for another tenant than the current one. */
    void checkTenant();

    /** Tells whether a save is running. */
    boolean isSaving();

    /** A repository is about to open a stream. */
    void expectStream();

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
     * @param finished runs after the commit and its callbacks, even if one of them or the work throws
     */
    <R extends @Nullable Object, X extends Throwable> R save(
            TransactionAttribute attribute, Body<R, X> work, Runnable finished) throws X;

    /** Reads the entities again and keeps the edits. */
    void refresh();

    /** Reads the entities again and drops the edits. */
    void revert();

    /** Settles one entity's conflict. */
    void resolve(Object entity, Resolution resolution);

    /** Marks the present edits. Roll back to them only with the screen on the thread. */
    Savepoint savepoint();

    /** Removes an entity if its insert is pending and it has no id yet, and tells whether it did. Spring Data would ignore it. */
    boolean removeIfAwaitingId(Object entity);
}
