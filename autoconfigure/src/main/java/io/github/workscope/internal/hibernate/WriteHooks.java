package io.github.workscope.internal.hibernate;

import java.sql.Connection;
import org.hibernate.Transaction;
import org.jspecify.annotations.Nullable;

/** Decides whether a {@link ScreenSession} may write, and is told what it is about to write. */
public interface WriteHooks {

    /** Tells whether the session may write, lock and have a transaction now. */
    boolean mayWrite();

    /** Tells whether what the session writes now is sure to be rolled back. */
    boolean isPreviewing();

    /** Creates the error for an action that needs {@link #mayWrite}. The action completes "it tried to". */
    RuntimeException writeRefused(String action);

    /** What to give out as the session's transaction while it may not write. */
    Transaction nominalTransaction();

    /** What to give out as the session's connection. */
    Connection guardedConnection(Connection connection);

    /** A query, a lock or a bulk statement is about to run, and Hibernate may flush first. */
    void beforePossibleFlush();

    /** The session is about to flush. */
    void beforeFlush();

    /**
     * Decides which of an entity's attributes a flush takes as changed, or returns null to leave that to Hibernate.
     *
     * @param state the values that the flush will write, and may then put into the entity. The hook may replace them
     */
    int @Nullable [] findDirty(Object entity, @Nullable Object[] state);

    /** A flush has looked at every entity. */
    void afterDirtyChecks();

    /** An entity's insert is being queued. */
    void insertQueued(Object entity);

    /** An entity's update is being queued. */
    void updateQueued(Object entity);

    /** An entity's delete is being queued. */
    void deleteQueued(Object entity);

    /** The queued inserts are about to run ahead of a flush, because one of them gives its entity an id. */
    void beforeEarlyInserts();

    /** A bulk statement is changing some tables. */
    void bulkUpdated(String[] tables);

    /** A flush has worked out what to write, and is about to write it. */
    void beforeWriting();

    /** A flush has sent its statements. */
    void afterWriting();
}
