package io.github.workscope.internal.spi;

import org.jspecify.annotations.Nullable;

/** Watches scopes for monitoring and tests. It is called on the thread that is inside the operation. */
public interface ScopeObserver {

    /** An operation has begun. It has no beans yet. */
    default void began(ScopeInfo operation) {}

    /** A screen's root bean has been built. */
    default void built(ScopeInfo screen) {}

    /** Hibernate is about to run a statement for an operation. */
    default void statement(ScopeInfo operation, String sql) {}

    /** A screen is about to write its edits in a transaction that it will roll back. */
    default void previewing(ScopeInfo screen) {}

    /** A durable screen has stored its draft, which has that many bytes. */
    default void draftStored(ScopeInfo screen, int size) {}

    /** A durable screen has been read from its draft. */
    default void draftResumed(ScopeInfo screen) {}

    /** A durable screen could not store its draft, because another node had just done so. */
    default void draftLostRace(ScopeInfo screen) {}

    /** The outermost caller is leaving an operation, whose sessions are still open. */
    default void leaving(ScopeInfo operation) {}

    /** An operation has ended and its sessions are closed. */
    default void ended(ScopeInfo operation) {}

    /** Runs a call, including its commit. */
    default <R extends @Nullable Object, X extends Throwable> R aroundCall(ScopeInfo call, Body<R, X> body) throws X {
        return body.run();
    }

    /** Runs a save, including its commit. */
    default <R extends @Nullable Object, X extends Throwable> R aroundSave(ScopeInfo screen, Body<R, X> body) throws X {
        return body.run();
    }
}
