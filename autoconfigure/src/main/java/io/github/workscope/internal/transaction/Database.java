package io.github.workscope.internal.transaction;

import io.github.workscope.internal.hibernate.ScopedSession;
import io.github.workscope.internal.hibernate.SessionOpener;
import io.github.workscope.internal.mapping.Mappings;
import io.github.workscope.internal.mapping.Tables;
import io.github.workscope.internal.registry.Operation;
import io.github.workscope.internal.spi.ScopeObserver;
import io.github.workscope.internal.vendor.Vendors;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.hibernate.Session;
import org.hibernate.cfg.BatchSettings;
import org.hibernate.cfg.FetchSettings;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.datasource.ConnectionProxy;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.PlatformTransactionManager;

/** One Hibernate session factory, with the transaction manager and data source that Spring uses for it. */
public final class Database {

    private final JpaTransactionManager manager;
    private final EntityManagerFactory key;
    private final SessionFactoryImplementor factory;
    private final TransactionManagers managers;
    private final SessionSettings settings;
    private final ScopeObserver observer;
    private final EntityManager placeholder;
    private final boolean batchWrites;
    private final boolean batchFetches;
    private final SessionOpener opener;
    private final Mappings mappings;
    private final ManagerTraits traits;
    private final Tenancy tenancy;
    private final Set<String> tablesReadOnlyInTransactions;
    private final Set<String> tables;
    private final ViewsAndFunctions viewsAndFunctions = new ViewsAndFunctions();
    private final boolean transactionAware;

    private Database(
            JpaTransactionManager manager,
            TransactionManagers managers,
            SessionSettings settings,
            ScopeObserver observer) {
        this.manager = manager;
        this.key = Objects.requireNonNull(manager.getEntityManagerFactory());
        this.factory = key.unwrap(SessionFactoryImplementor.class);
        this.managers = managers;
        this.settings = settings;
        this.observer = observer;
        this.placeholder = SharedEntityManagerCreator.createSharedEntityManager(key);
        Map<String, Object> properties = factory.getProperties();
        this.batchWrites = !properties.containsKey(BatchSettings.STATEMENT_BATCH_SIZE);
        this.batchFetches = !properties.containsKey(FetchSettings.DEFAULT_BATCH_FETCH_SIZE);
        this.opener = new SessionOpener(factory);
        this.mappings = new Mappings(factory);
        this.traits = new ManagerTraits(manager);
        this.tenancy = new Tenancy(factory, manager.getDataSource());
        this.tablesReadOnlyInTransactions =
                Vendors.of(factory.getJdbcServices().getDialect()).readsLargeObjectsOnlyInTransactions()
                        ? Tables.withLargeObjects(factory)
                        : Set.of();
        this.tables = Tables.written(factory);
        this.transactionAware = key instanceof EntityManagerFactoryInfo info
                && info.getDataSource() instanceof TransactionAwareDataSourceProxy;
    }

    static List<Database> find(TransactionManagers managers, SessionSettings settings, ScopeObserver observer) {
        List<Database> databases = new ArrayList<>();
        for (PlatformTransactionManager candidate : managers.all()) {
            if (candidate instanceof JpaTransactionManager jpa
                    && databases.stream().noneMatch(known -> known.isManagedBy(jpa))) {
                databases.add(new Database(jpa, managers, settings, observer));
            }
        }
        return List.copyOf(databases);
    }

    boolean isManagedBy(@Nullable PlatformTransactionManager candidate) {
        return candidate == manager
                || (candidate instanceof JpaTransactionManager jpa && jpa.getEntityManagerFactory() == key);
    }

    public PlatformTransactionManager manager() {
        return manager;
    }

    /** Hibernate's factory. */
    public SessionFactoryImplementor factory() {
        return factory;
    }

    /** The name of its persistence unit. */
    public String name() {
        return key instanceof EntityManagerFactoryInfo info ? String.valueOf(info.getPersistenceUnitName()) : "";
    }

    /** What Spring binds this database's session under. */
    public Object key() {
        return key;
    }

    public @Nullable DataSource dataSource() {
        return manager.getDataSource();
    }

    public SessionSettings settings() {
        return settings;
    }

    /** Spring wants every holder to be made with an entity manager, even one that opens its session later. */
    EntityManager placeholder() {
        return placeholder;
    }

    /** The mappings of the database's entities. */
    public Mappings mappings() {
        return mappings;
    }

    SessionOpener opener() {
        return opener;
    }

    /** Sets up a new session as the application sets up its others, and closes it if that fails. */
    void setUp(ScopedSession session, Operation operation) {
        try {
            if (batchWrites) {
                session.setJdbcBatchSize(settings.jdbcBatchSize());
            }
            if (batchFetches) {
                session.setFetchBatchSize(settings.fetchBatchSize());
            }
            manager.getJpaPropertyMap().forEach(((Session) session)::setProperty);
            managers.initialize(manager, session);
            traits.imitate(session, operation);
        } catch (RuntimeException e) {
            session.dispose();
            throw e;
        }
    }

    void report(Operation operation, String sql) {
        observer.statement(operation, sql);
    }

    Tenancy tenancy() {
        return tenancy;
    }

    /** Tells whether the application's code runs when a transaction begins, and so may restrict what it reads. */
    public boolean preparesTransactions() {
        return traits.preparesTransactions();
    }

    /** The tables that Hibernate writes, in lower case. */
    public Set<String> tables() {
        return tables;
    }

    /** What the database has that reads tables on a query's behalf. */
    public ViewsAndFunctions viewsAndFunctions() {
        return viewsAndFunctions;
    }

    /** The tables that cannot be read outside a transaction, in lower case. */
    public Set<String> tablesReadOnlyInTransactions() {
        return tablesReadOnlyInTransactions;
    }

    /** Tells whether an object is one of this database's entities, or a proxy for one. */
    public boolean isEntity(Object object) {
        return object instanceof HibernateProxy
                || factory.getMappingMetamodel().findEntityDescriptor(object.getClass()) != null;
    }

    /** A transaction-aware connection looks for its target on the thread, where it would find the session that is asking. */
    Connection pooled(Connection fetched) {
        if (!transactionAware || !(fetched instanceof ConnectionProxy proxy)) {
            return fetched;
        }
        ThreadState outer = ThreadState.setAside(resource -> true);
        try {
            return proxy.getTargetConnection();
        } finally {
            outer.restore();
        }
    }

    /** Runs Hibernate's code, and throws Spring's exceptions for its. */
    public <R extends @Nullable Object> R translating(Supplier<R> code) {
        try {
            return code.get();
        } catch (PersistenceException e) {
            throw translate(e);
        } catch (IllegalStateException e) {
            // JPA prescribes this type for a reference to an entity that is not stored.
            throw e.getCause() instanceof PersistenceException ? translate(e) : e;
        }
    }

    public void runTranslating(Runnable code) {
        this.<@Nullable Object>translating(() -> {
            code.run();
            return null;
        });
    }

    /** Turns Hibernate's and JPA's exceptions into Spring's, and leaves the others as they are. */
    public RuntimeException translate(RuntimeException failure) {
        DataAccessException translated = manager.getJpaDialect().translateExceptionIfPossible(failure);
        return translated == null ? failure : translated;
    }
}
