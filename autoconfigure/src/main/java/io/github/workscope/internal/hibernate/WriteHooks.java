package io.github.workscope.internal.hibernate;

import io.github.workscope.Change;
import java.sql.Connection;
import org.hibernate.Transaction;

/** Decides whether a {@link ScreenSession} may write, and is told what it is about to write. */
public interface WriteHooks {

    /** Tells whether the session may write, lock and have a transaction now. */
    boolean mayWrite();

    /** Creates the error for an action that needs {@link #mayWrite}. The action completes "it tried to". */
    RuntimeException writeRefused(String action);

    /** What to give out as the session's transaction while it may not write. */
    Transaction transactionWhileWaiting();

    /** What to give out as the session's connection while it may not write. */
    Connection connectionWhileWaiting(Connection connection);

    /** A flush may follow, whether the application asks for it or a query does. */
    void beforeFlush();

    /** The insert, update or delete of an entity is being queued. */
    void queued(Object entity, Change.Kind kind);

    /** The insert that was just reported will give its entity an id, and has to wait for a transaction. */
    void queuedWithoutId();

    /** A bulk statement is changing some tables. */
    void bulkUpdated(String[] tables);

    /** A flush has worked out what to write, and is about to write it. */
    void beforeWriting();
}
