package io.github.workscope.internal.transaction;

import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.registry.Operation;
import java.lang.reflect.Method;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.apache.commons.logging.LogFactory;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ReflectionUtils;

/** Tells which tenant a thread is working for, by Hibernate's resolver and by the keys of a routing data source. */
final class Tenancy {

    private static final Method LOOKUP_KEY = Objects.requireNonNull(
            ReflectionUtils.findMethod(AbstractRoutingDataSource.class, "determineCurrentLookupKey"));

    private final @Nullable CurrentTenantIdentifierResolver<Object> resolver;
    private final @Nullable AbstractRoutingDataSource router;

    Tenancy(SessionFactoryImplementor factory, @Nullable DataSource dataSource) {
        this.resolver = factory.getCurrentTenantIdentifierResolver();
        this.router = routerIn(dataSource);
        ReflectionUtils.makeAccessible(LOOKUP_KEY);
    }

    /** Returns the current tenant, for a session that is being opened. */
    Tenant current() {
        return new Tenant(id(), route());
    }

    /** Names the current tenant. The name is empty if there is none. */
    String name() {
        try {
            return Stream.concat(Stream.ofNullable(id()), route().stream())
                    .map(String::valueOf)
                    .collect(Collectors.joining("\n"));
        } catch (RuntimeException resolverHasNone) {
            return "";
        }
    }

    private @Nullable Object id() {
        return resolver == null ? null : resolver.resolveCurrentTenantIdentifier();
    }

    /** Asks each router on the way as if for a read-write transaction, because a replica is no other tenant. */
    private List<Object> route() {
        if (router == null) {
            return List.of();
        }
        boolean readOnly = TransactionSynchronizationManager.isCurrentTransactionReadOnly();
        boolean active = TransactionSynchronizationManager.isActualTransactionActive();
        TransactionSynchronizationManager.setCurrentTransactionReadOnly(false);
        TransactionSynchronizationManager.setActualTransactionActive(true);
        List<Object> keys = new ArrayList<>(1);
        try {
            AbstractRoutingDataSource next = router;
            while (next != null) {
                Object key = ReflectionUtils.invokeMethod(LOOKUP_KEY, next);
                if (key != null) {
                    keys.add(key);
                }
                next = routerIn(next.getResolvedDataSources().getOrDefault(key, next.getResolvedDefaultDataSource()));
            }
        } catch (RuntimeException e) {
            LogFactory.getLog(Tenancy.class)
                    .trace("A router has no key, and will say so if it is asked for a connection", e);
        } finally {
            TransactionSynchronizationManager.setCurrentTransactionReadOnly(readOnly);
            TransactionSynchronizationManager.setActualTransactionActive(active);
        }
        return keys;
    }

    private static @Nullable AbstractRoutingDataSource routerIn(@Nullable DataSource dataSource) {
        try {
            return dataSource != null && dataSource.isWrapperFor(AbstractRoutingDataSource.class)
                    ? dataSource.unwrap(AbstractRoutingDataSource.class)
                    : null;
        } catch (SQLException | UnsupportedOperationException hidesWhatItWraps) {
            return null;
        }
    }

    /** The tenant of one session. */
    final class Tenant {

        private final @Nullable Object id;
        private List<Object> route;

        private Tenant(@Nullable Object id, List<Object> route) {
            this.id = id;
            this.route = route;
        }

        /**
         * Fails if the thread is now working for another tenant.
         *
         * @param inTransaction whether the session stays on one connection for now. The routing key may then be set late or
         *     cleared early, as it may in plain Spring
         */
        void check(Operation operation, boolean inTransaction) {
            List<Object> now = route();
            if (inTransaction && route.isEmpty() && !operation.isScreen()) {
                route = now;
            }
            if (!Objects.equals(id(), id) || !(now.equals(route) || (inTransaction && now.isEmpty()))) {
                throw new WorkscopeException(
                        operation + " was first used for one tenant and is now used for another. No SQL was run"
                                + (operation.isScreen() ? ", and it keeps its changes" : "")
                                + ". Use it under its own tenant, or give each tenant a scope of its own, such as workscopes.runAndCommit(...).");
            }
        }
    }
}
