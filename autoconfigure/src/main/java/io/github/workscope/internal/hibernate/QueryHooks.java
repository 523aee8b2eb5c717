package io.github.workscope.internal.hibernate;

import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lets a session that may not flush show its pending writes to queries all the same. */
public interface QueryHooks {

    /** Tells whether queries are to be run through {@link #run} and {@link #stream}. */
    boolean runsQueries();

    /** Runs a query that reads its whole result. The hook may run it a second time. */
    <R extends @Nullable Object> R run(Supplier<R> query);

    /** Runs a query that gives a stream. The hook may run it a second time. */
    Stream<?> stream(Supplier<Stream<?>> query);

    /**
     * The application is about to run a query before which Hibernate would flush, if it had a transaction.
     *
     * @param tables those that Hibernate knows it to read
     * @param isNative whether the application wrote its SQL, so that it may read any others
     */
    void beforeQuery(Set<String> tables, boolean isNative);

    /** The id of an entity that has no row is wanted, perhaps as a query's parameter. */
    void beforeUsingUnsaved(Object entity);

    /** The application has looked for an entity by its id. Returns what it is to get. */
    @Nullable
    Object found(String entityName, Object id, @Nullable Object entity);

    /** A query or a load has ended. Returns whether it was only interrupted, to be run again. */
    boolean afterQuery();

    /** The application flushes. Returns false if the hook has nothing to offer instead. */
    boolean insteadOfFlush();
}
