package io.github.workscope.internal.hibernate;

import org.hibernate.collection.spi.AbstractPersistentCollection;

/**
 * Stops Hibernate from queueing additions to an inverse collection that is not loaded. When such a collection loads later,
 * its snapshot includes them, so they can no longer be told from stored rows, and no undo or merge can be right.
 *
 * <p>There is no setting for this. But a collection first asks its session whether it is open, and loads if it is not.
 */
final class QueuedAdditions {

    private static final int FRAMES = 5;

    private QueuedAdditions() {}

    /** Tells whether the session is being asked by a collection that would like to queue. */
    static boolean isCollectionAsking() {
        return StackWalker.getInstance()
                .walk(frames -> frames.limit(FRAMES)
                        .anyMatch(frame -> frame.getClassName().equals(AbstractPersistentCollection.class.getName())
                                && frame.getMethodName().endsWith("QueueEnabled")));
    }
}
