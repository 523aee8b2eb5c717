package io.github.workscope.internal.hibernate;

/**
 * Hibernate Search keeps what it is told to index outside a transaction for a flush outside one, which a screen never has. It
 * has no hook for this, but it first asks the session whether a transaction is in progress.
 */
final class SearchIndexing {

    private static final boolean PRESENT =
            SearchIndexing.class.getClassLoader().getResource("org/hibernate/search/mapper/orm/Search.class") != null;
    private static final int FRAMES = 3;

    private SearchIndexing() {}

    /** Tells whether the session is being asked on behalf of an indexing plan. */
    static boolean isPlanAsking() {
        return PRESENT
                && StackWalker.getInstance()
                        .walk(frames -> frames.limit(FRAMES)
                                .anyMatch(frame -> frame.getClassName().startsWith("org.hibernate.search.")
                                        && frame.getMethodName().equals("currentIndexingPlan")));
    }
}
