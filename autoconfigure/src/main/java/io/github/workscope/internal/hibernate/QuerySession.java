package io.github.workscope.internal.hibernate;

import jakarta.persistence.EntityGraph;
import jakarta.persistence.FindOption;
import jakarta.persistence.TypedQueryReference;
import jakarta.persistence.criteria.CriteriaQuery;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.hibernate.FlushMode;
import org.hibernate.MultiIdentifierLoadAccess;
import org.hibernate.NaturalIdMultiLoadAccess;
import org.hibernate.engine.creation.internal.SessionCreationOptions;
import org.hibernate.internal.SessionFactoryImpl;
import org.hibernate.query.SelectionQuery;
import org.hibernate.query.spi.QueryImplementor;
import org.hibernate.query.sql.spi.NativeQueryImplementor;
import org.jspecify.annotations.Nullable;

/** The part of a {@link ScreenSession} that shows the application's queries to {@link QueryHooks}. */
@SuppressWarnings({"unchecked", "rawtypes", "deprecation", "removal"}) // Inherited from SessionImpl's signatures.
public abstract class QuerySession extends ScopedSession {

    private static final long serialVersionUID = 1L;

    @SuppressWarnings("NullAway.Init") // The hooks need the session, so they are set after it is made.
    transient QueryHooks queries;

    private int operations;

    QuerySession(SessionFactoryImpl factory, SessionCreationOptions options, SessionOwner owner, Traits traits) {
        super(factory, options, owner, traits);
    }

    /**
     * Tells whether the session is between two operations, with no transaction. Otherwise the code that is running is one of
     * an entity's callbacks, or part of a save, and the session cannot be captured and put back around it.
     */
    public final boolean isAtRest() {
        return isBetweenOperations() && getPersistenceContextInternal().isLoadFinished() && !isTransactionInProgress();
    }

    /** Tells whether a statement that runs now is the application's own, and no part of a persist, a find or a flush. */
    public final boolean isBetweenOperations() {
        return operations == 0 && !isOnItsOwn();
    }

    /** Runs an operation that may call an entity's callbacks. */
    public final <R extends @Nullable Object> R operating(Supplier<R> operation) {
        operations++;
        try {
            return operation.get();
        } finally {
            operations--;
        }
    }

    /** Like {@link #operating}, with no result. */
    public final void operate(Runnable operation) {
        this.<@Nullable Object>operating(() -> {
            operation.run();
            return null;
        });
    }

    /** Hibernate calls this form for native queries. */
    @Override
    public boolean autoFlushIfRequired(Set<String> tables) {
        beforeQuery(tables, true);
        return runAutoFlush(tables, false);
    }

    @Override
    public boolean autoFlushIfRequired(Set<String> tables, boolean skipPreFlush) {
        beforeQuery(tables, false);
        return runAutoFlush(tables, skipPreFlush);
    }

    @Override
    public void afterOperation(boolean success) {
        super.afterOperation(queries.afterQuery() || success);
    }

    @Override
    public <T> QueryImplementor<T> createQuery(String hql, Class<T> type) {
        return hooked(super.createQuery(hql, type));
    }

    @Override
    public <T> QueryImplementor<T> createQuery(CriteriaQuery<T> criteria) {
        return hooked(super.createQuery(criteria));
    }

    @Override
    public <T> QueryImplementor<T> createQuery(TypedQueryReference<T> reference) {
        return hooked(super.createQuery(reference));
    }

    @Override
    public SelectionQuery<?> createSelectionQuery(String hql) {
        return hooked(super.createSelectionQuery(hql));
    }

    @Override
    public <T> SelectionQuery<T> createSelectionQuery(String hql, Class<T> type) {
        return hooked(super.createSelectionQuery(hql, type));
    }

    @Override
    public <T> SelectionQuery<T> createSelectionQuery(String hql, EntityGraph<T> graph) {
        return hooked(super.createSelectionQuery(hql, graph));
    }

    @Override
    public <T> SelectionQuery<T> createSelectionQuery(CriteriaQuery<T> criteria) {
        return hooked(super.createSelectionQuery(criteria));
    }

    @Override
    public NativeQueryImplementor<?> createNativeQuery(String sql, String mapping) {
        return hooked(super.createNativeQuery(sql, mapping));
    }

    @Override
    public NativeQueryImplementor createNativeQuery(String sql, @Nullable Class type) {
        return hooked(super.createNativeQuery(sql, type));
    }

    @Override
    public <T> NativeQueryImplementor<T> createNativeQuery(String sql, Class<T> type, String alias) {
        return hooked(super.createNativeQuery(sql, type, alias));
    }

    @Override
    public <T> NativeQueryImplementor<T> createNativeQuery(String sql, String mapping, Class<T> type) {
        return hooked(super.createNativeQuery(sql, mapping, type));
    }

    @Override
    public QueryImplementor<?> createNamedQuery(String name) {
        return hooked(super.createNamedQuery(name));
    }

    @Override
    public <T> QueryImplementor<T> createNamedQuery(String name, Class<T> type) {
        return hooked(super.createNamedQuery(name, type));
    }

    @Override
    public <T> SelectionQuery<T> createNamedSelectionQuery(String name, Class<T> type) {
        return hooked(super.createNamedSelectionQuery(name, type));
    }

    @Override
    public NativeQueryImplementor<?> getNamedNativeQuery(String name) {
        return hooked(super.getNamedNativeQuery(name));
    }

    @Override
    public NativeQueryImplementor<?> getNamedNativeQuery(String name, String mapping) {
        return hooked(super.getNamedNativeQuery(name, mapping));
    }

    @Override
    public <E> List<E> findMultiple(Class<E> type, List<?> ids, FindOption... options) {
        beforeMultiLoad();
        return super.findMultiple(type, ids, options);
    }

    @Override
    public <E> List<E> findMultiple(EntityGraph<E> graph, List<?> ids, FindOption... options) {
        beforeMultiLoad();
        return super.findMultiple(graph, ids, options);
    }

    @Override
    public <T> MultiIdentifierLoadAccess<T> byMultipleIds(Class<T> type) {
        beforeMultiLoad();
        return super.byMultipleIds(type);
    }

    @Override
    public <T> MultiIdentifierLoadAccess<T> byMultipleIds(String entityName) {
        beforeMultiLoad();
        return super.byMultipleIds(entityName);
    }

    @Override
    public <T> NaturalIdMultiLoadAccess<T> byMultipleNaturalId(Class<T> type) {
        beforeMultiLoad();
        return super.byMultipleNaturalId(type);
    }

    @Override
    public <T> NaturalIdMultiLoadAccess<T> byMultipleNaturalId(String entityName) {
        beforeMultiLoad();
        return super.byMultipleNaturalId(entityName);
    }

    /** The application is about to get several entities by their ids, which the session may hold already. */
    abstract void beforeMultiLoad();

    private boolean runAutoFlush(Set<String> tables, boolean skipPreFlush) {
        BooleanSupplier flush = () -> super.autoFlushIfRequired(tables, skipPreFlush);
        return (isTransactionInProgress() && !getHibernateFlushMode().lessThan(FlushMode.AUTO))
                ? UnloadedProxies.flushPast(this, flush)
                : flush.getAsBoolean();
    }

    private <Q extends SelectionQuery<?>> Q hooked(Q query) {
        return queries.runsQueries() ? HookedQuery.of(query, queries) : query;
    }

    private void beforeQuery(@Nullable Set<String> tables, boolean isNative) {
        if (!getHibernateFlushMode().lessThan(FlushMode.AUTO) && isAtRest()) {
            queries.beforeQuery(tables == null ? Set.of() : tables, isNative);
        }
    }
}
