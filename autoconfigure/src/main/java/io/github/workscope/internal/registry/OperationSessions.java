package io.github.workscope.internal.registry;

/** An operation's sessions, as far as its lifecycle needs to know them. Only the thread inside the operation calls it. */
public interface OperationSessions {

    /** Stands for no sessions. */
    OperationSessions NONE = new OperationSessions() {};

    /** Puts the sessions on this thread in place of the caller's. Returns the action that takes them off again. */
    default Runnable bind() {
        return () -> {};
    }

    /** Tells whether the thread's transaction is these sessions', and not an independent one begun inside it. */
    default boolean isOnThread() {
        return true;
    }

    /** Counts the entities with pending edits. */
    default int changeCount() {
        return 0;
    }

    /** Counts the entities in the sessions. */
    default int entityCount() {
        return 0;
    }

    /** Closes the sessions without writing. */
    default void close() {}
}
