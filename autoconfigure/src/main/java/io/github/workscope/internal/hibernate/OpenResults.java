package io.github.workscope.internal.hibernate;

import java.util.Set;
import org.hibernate.collection.spi.AbstractPersistentCollection;
import org.hibernate.proxy.AbstractLazyInitializer;
import org.hibernate.query.spi.AbstractSelectionQuery;

/**
 * Outside a transaction Hibernate closes every open result after each query and lazy load, even a stream that is still being
 * read. There is no setting for this. But it first asks the session whether a transaction is in progress.
 */
final class OpenResults {

    private static final Set<String> CLOSERS = Set.of(
            AbstractSelectionQuery.class.getName() + ".afterQuery",
            AbstractPersistentCollection.class.getName() + ".withTemporarySessionIfNeeded",
            AbstractLazyInitializer.class.getName() + ".initialize");

    private static final int FRAMES = 4;

    private OpenResults() {}

    /** Tells whether the session is being asked by code that would then close them. */
    static boolean isCloserAsking() {
        return StackWalker.getInstance()
                .walk(frames -> frames.limit(FRAMES)
                        .skip(1)
                        .dropWhile(frame -> frame.getMethodName().equals("isTransactionInProgress"))
                        .limit(1)
                        .anyMatch(frame -> CLOSERS.contains(frame.getClassName() + "." + frame.getMethodName())));
    }
}
