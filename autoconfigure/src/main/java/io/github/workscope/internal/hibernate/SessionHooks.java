package io.github.workscope.internal.hibernate;

/** What a {@link ScopedSession} reports before Hibernate acts. A hook throws to stop the action. */
public interface SessionHooks {

    /** Ignores everything. */
    SessionHooks NONE = new SessionHooks() {};

    /** The application is about to merge an entity. Returns false if the hook has left Hibernate nothing to do. */
    default boolean beforeMerge(Object entity) {
        return true;
    }

    /** A merge has cascaded to an entity. The hook runs Hibernate's merge of it. */
    default void cascadeMerge(Object entity, Runnable merge) {
        merge.run();
    }

    /** The session's transaction is about to commit. */
    default void beforeCommit() {}

    /** The session's transaction has ended. If it failed, Hibernate will now empty the session. */
    default void transactionEnded(boolean committed) {}
}
