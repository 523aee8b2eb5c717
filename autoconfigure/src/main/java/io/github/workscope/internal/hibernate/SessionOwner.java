package io.github.workscope.internal.hibernate;

import java.sql.Connection;

/** Whoever a {@link ScopedSession} belongs to. It decides which thread may use the session, and when. */
public interface SessionOwner {

    /** Tells whether this thread may use the session now. */
    boolean isHeld();

    /** Gets this thread its turn, or fails. A lazy load calls this, since it can come from anywhere. */
    void lock();

    /** Ends this thread's turn. */
    void unlock();

    /** A lazy load has found the session closed. The owner may throw an error that says why. */
    void explainClosed();

    /** The session is about to run a statement. The owner throws to refuse it. */
    void beforeStatement(String sql);

    /** Creates the error for application code that tries to close the session. */
    RuntimeException closeRefused();

    /** The session is about to write the SQL for a query or a load. */
    void beforeRead();

    /** The session has fetched a connection. Returns the one that it is to use. */
    Connection adopt(Connection fetched);

    /** Tells whether the session must keep its connection although no statement is using it. */
    boolean needsConnection();

    /** The session is about to give its connection back. */
    void beforeRelease();
}
