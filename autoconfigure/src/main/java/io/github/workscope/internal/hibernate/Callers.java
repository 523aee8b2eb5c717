package io.github.workscope.internal.hibernate;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.hibernate.collection.spi.AbstractPersistentCollection;
import org.hibernate.proxy.AbstractLazyInitializer;
import org.hibernate.query.spi.AbstractSelectionQuery;

/**
 * Tells which code is asking a session about its state. Three behaviours have no setting and no hook, but each first asks
 * the session a question, which it can answer differently for that caller. It also tells who is reading a bag.
 */
final class Callers {

    private static final Set<String> CLOSERS = Set.of(
            AbstractSelectionQuery.class.getName() + ".afterQuery",
            AbstractPersistentCollection.class.getName() + ".withTemporarySessionIfNeeded",
            AbstractLazyInitializer.class.getName() + ".initialize");

    private static final boolean SEARCH =
            Callers.class.getClassLoader().getResource("org/hibernate/search/mapper/orm/Search.class") != null;

    private static final Set<String> QUESTIONS = Set.of("isTransactionInProgress", "isOpen");
    private static final List<String> BAG = List.of(
            "java.",
            Callers.class.getName(),
            FirstAdditions.class.getName(),
            AbstractPersistentCollection.class.getPackageName());
    private static final List<String> TRACKERS = List.of("org.hibernate.", "io.github.workscope.internal.");
    private static final int FRAMES = 3;

    private Callers() {}

    /**
     * Outside a transaction Hibernate closes every open result after each query and lazy load, even a stream that is still
     * being read. It first asks whether a transaction is in progress.
     */
    static boolean wouldCloseResults() {
        return among(1, frame -> CLOSERS.contains(frame.getClassName() + "." + frame.getMethodName()));
    }

    /**
     * An inverse collection that is not loaded queues additions. When it loads later, its snapshot includes them, so no undo
     * or merge could tell them from stored rows. It first asks whether its session is open, and loads if it is not.
     */
    static boolean wouldQueueAnAddition() {
        return among(
                FRAMES,
                frame -> frame.getClassName().equals(AbstractPersistentCollection.class.getName())
                        && frame.getMethodName().endsWith("QueueEnabled"));
    }

    /**
     * Hibernate Search keeps what it is told to index outside a transaction for a flush outside one, which a screen never has.
     * It first asks whether a transaction is in progress.
     */
    static boolean wouldPlanIndexing() {
        return SEARCH
                && among(
                        1,
                        frame -> frame.getClassName().startsWith("org.hibernate.search.")
                                && frame.getMethodName().equals("currentIndexingPlan"));
    }

    /** A flush reads every loaded bag and an undo refills it, also one that plain Hibernate would have left unloaded. */
    static boolean onlyTracksTheBag() {
        return StackWalker.getInstance()
                .walk(frames -> frames.dropWhile(frame -> BAG.stream().anyMatch(frame.getClassName()::startsWith))
                        .limit(1)
                        .anyMatch(frame -> TRACKERS.stream().anyMatch(frame.getClassName()::startsWith)
                                || frame.getMethodName().startsWith("$$_hibernate_")));
    }

    private static boolean among(int nearest, Predicate<StackWalker.StackFrame> caller) {
        return StackWalker.getInstance()
                .walk(frames -> frames.dropWhile(frame -> frame.getClassName().equals(Callers.class.getName())
                                || QUESTIONS.contains(frame.getMethodName()))
                        .limit(nearest)
                        .anyMatch(caller));
    }
}
