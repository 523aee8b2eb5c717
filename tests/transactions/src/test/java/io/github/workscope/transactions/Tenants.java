package io.github.workscope.transactions;

import com.zaxxer.hikari.HikariDataSource;
import io.github.workscope.testdb.TestDatabase;
import jakarta.persistence.EntityManager;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.hibernate.Session;
import org.hibernate.cfg.MultiTenancySettings;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer;
import org.springframework.context.annotation.Scope;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * An application with two tenants. Each has one folder, and each folder has a note of both tenants, so that a query or
 * a lazy load with no restriction shows.
 */
final class Tenants {

    static final String NORTH = "north";
    static final String SOUTH = "south";
    static final ThreadLocal<String> CURRENT = new ThreadLocal<>();

    private static final String SET_CONFIG = "select set_config('app.tenant', ?, true)";
    private static final String PASSWORD = UUID.randomUUID().toString();
    private static final TestDatabase SHARED = securedDatabase();
    private static final Map<String, TestDatabase> SEPARATE = Map.of(NORTH, database(), SOUTH, database());
    private static final Map<Separation, Application> RUNNING = new EnumMap<>(Separation.class);

    final Application application;
    final Folders folders;
    private final Separation separation;

    /** Starts or reuses the application, and gives it fresh rows. */
    Tenants(Separation separation) {
        this.separation = separation;
        CURRENT.set(NORTH);
        Separation configuration = switch (separation) {
            case ROW_SECURITY_BY_SET_LOCAL, ROW_SECURITY_BY_NATIVE_QUERY -> Separation.ROW_SECURITY_BY_JDBC;
            default -> separation;
        };
        application = RUNNING.computeIfAbsent(configuration, Tenants::start);
        folders = application.bean(Folders.class);
        folders.beginEachMethodWith(this::chooseTenantIfServicesDo);
        for (String tenant : List.of(NORTH, SOUTH)) {
            observer(tenant).execute("delete from note; delete from folder");
        }
        observer(NORTH).update("insert into folder values (1, 'north', 'north folder')");
        observer(SOUTH).update("insert into folder values (2, 'south', 'south folder')");
        addNotes("note");
    }

    static void stopAll() {
        RUNNING.values().forEach(Application::close);
        RUNNING.clear();
    }

    /**
     * Commits a note of each tenant to each folder. With {@code @TenantId} a folder gets only its own tenant's, because
     * plain Hibernate does not restrict a collection by it.
     */
    void addNotes(String name) {
        for (String tenant : List.of(NORTH, SOUTH)) {
            observer(tenant)
                    .update(
                            "insert into note (tenant, name, folder_id) select ?, ?, id"
                                    + " from (values (1, 'north'), (2, 'south')) folders (id, owner) where owner = ? or ?",
                            tenant,
                            tenant + " " + name,
                            tenant,
                            separation != Separation.TENANT_ID);
        }
    }

    JdbcTemplate observer(String tenant) {
        boolean routed = separation == Separation.ROUTING || separation == Separation.ROUTING_WITH_REPLICAS;
        return (routed ? SEPARATE.get(tenant) : SHARED).observer();
    }

    /** Returns a column of a tenant's folder. */
    String stored(String tenant, String column) {
        return observer(tenant)
                .queryForObject("select " + column + " from folder where tenant = ?", String.class, tenant);
    }

    private void chooseTenantIfServicesDo() {
        JdbcTemplate jdbc = application.bean(JdbcTemplate.class);
        switch (separation) {
            case ROW_SECURITY_BY_JDBC -> jdbc.queryForObject(SET_CONFIG, String.class, CURRENT.get());
            case ROW_SECURITY_BY_SET_LOCAL -> jdbc.execute("set local app.tenant = '" + CURRENT.get() + "'");
            case ROW_SECURITY_BY_NATIVE_QUERY ->
                application
                        .entityManager()
                        .createNativeQuery(SET_CONFIG)
                        .setParameter(1, CURRENT.get())
                        .getSingleResult();
            default -> {}
        }
    }

    private static Application start(Separation separation) {
        Pools pools = new Pools();
        DataSource dataSource = switch (separation) {
            case ROUTING -> routing(pools, CURRENT::get);
            case ROUTING_WITH_REPLICAS ->
                new LazyConnectionDataSourceProxy(routing(
                        pools,
                        () -> CURRENT.get()
                                + (TransactionSynchronizationManager.isCurrentTransactionReadOnly()
                                        ? "-replica"
                                        : "")));
            case ROW_SECURITY_BY_LISTENER, ROW_SECURITY_BY_JDBC ->
                pools.over(new DriverManagerDataSource(SHARED.url(), "tenant_user", PASSWORD));
            default -> pools.over(SHARED.unpooled());
        };
        JpaTransactionManager manager = manager(separation, dataSource);
        return separation == Separation.TENANT_ID
                ? Application.start(
                        pools, dataSource, manager, Folder.WITH_TENANT_ID, Folders.class, Job.class, Resolver.class)
                : Application.start(pools, dataSource, manager, Folder.FILTERED, Folders.class, Job.class);
    }

    private static JpaTransactionManager manager(Separation separation, DataSource dataSource) {
        JpaTransactionManager manager = switch (separation) {
            case FILTER_BY_CREATE_ENTITY_MANAGER -> new FilteringAtCreation();
            case FILTER_BY_DO_BEGIN -> new FilteringAtBegin();
            default -> new JpaTransactionManager();
        };
        switch (separation) {
            case FILTER_BY_INITIALIZER -> manager.setEntityManagerInitializer(Tenants::enableFilter);
            case FILTER_BY_LISTENER -> manager.addListener(new AfterBegin(() -> enableFilter(sessionOf(manager))));
            case ROW_SECURITY_BY_LISTENER ->
                manager.addListener(new AfterBegin(
                        () -> new JdbcTemplate(dataSource).queryForObject(SET_CONFIG, String.class, CURRENT.get())));
            default -> {}
        }
        return manager;
    }

    /** A replica is the same database through read-only connections. Each connection is named after its key. */
    private static DataSource routing(Pools pools, Supplier<String> key) {
        Map<Object, Object> targets = new HashMap<>();
        SEPARATE.forEach((tenant, database) -> {
            for (String name : List.of(tenant, tenant + "-replica")) {
                HikariDataSource pool = pools.over(new DriverManagerDataSource(
                        database.url() + "?ApplicationName=" + name, database.username(), database.password()));
                if (!name.equals(tenant)) {
                    pool.setConnectionInitSql("set default_transaction_read_only = on");
                }
                targets.put(name, pool);
            }
        });
        AbstractRoutingDataSource routing = new AbstractRoutingDataSource() {
            @Override
            protected Object determineCurrentLookupKey() {
                return key.get();
            }
        };
        routing.setTargetDataSources(targets);
        routing.initialize();
        return routing;
    }

    private static TestDatabase database() {
        TestDatabase database = TestDatabase.create();
        database.observer().execute("""
                create table folder (id bigint primary key, tenant text, name text, changed_by text);
                create table note (id bigserial primary key, tenant text, name text, folder_id bigint)
                """);
        return database;
    }

    /** Row security binds only the role: the other applications and the observer connect as a superuser. */
    private static TestDatabase securedDatabase() {
        TestDatabase database = database();
        database.observer().execute("create user tenant_user password '" + PASSWORD + "'");
        database.observer().execute("""
                grant select, insert, update, delete on folder, note to tenant_user;
                alter table folder enable row level security;
                alter table note enable row level security;
                create policy own on folder using (tenant = current_setting('app.tenant', true));
                create policy own on note using (tenant = current_setting('app.tenant', true));
                create function sign() returns trigger language plpgsql as $$
                begin
                    new.changed_by = current_setting('app.tenant', true);
                    return new;
                end $$;
                create trigger sign before update on folder for each row execute function sign()
                """);
        return database;
    }

    private static EntityManager sessionOf(JpaTransactionManager manager) {
        return EntityManagerFactoryUtils.getTransactionalEntityManager(manager.getEntityManagerFactory());
    }

    private static void enableFilter(EntityManager entityManager) {
        entityManager.unwrap(Session.class).enableFilter("tenant").setParameter("tenant", CURRENT.get());
    }

    /** The application's service. None of its queries mentions a tenant. */
    static class Folders {

        private final EntityManager entityManager;
        private Runnable prologue;

        Folders(EntityManager entityManager) {
            this.entityManager = entityManager;
        }

        public void beginEachMethodWith(Runnable step) {
            prologue = step;
        }

        @Transactional(readOnly = true)
        public List<Folder> all() {
            prologue.run();
            return allWithNoPrologue();
        }

        @Transactional(readOnly = true)
        public List<Folder> allWithNoPrologue() {
            return entityManager.createQuery("from Folder", Folder.class).getResultList();
        }

        @Transactional
        public void editAll(Consumer<Folder> edit) {
            all().forEach(edit);
        }

        @Transactional
        public int renameInBulk(String name) {
            prologue.run();
            return entityManager
                    .createQuery("update Folder set name = :name")
                    .setParameter("name", name)
                    .executeUpdate();
        }
    }

    @Scope("method-call")
    static class Job {

        public void run(Runnable work) {
            work.run();
        }

        @Transactional(readOnly = true)
        public <R> R read(Supplier<R> work) {
            return work.get();
        }
    }

    static class Resolver implements CurrentTenantIdentifierResolver<String>, HibernatePropertiesCustomizer {

        @Override
        public String resolveCurrentTenantIdentifier() {
            return Objects.requireNonNullElse(CURRENT.get(), "nobody");
        }

        @Override
        public boolean validateExistingCurrentSessions() {
            return false;
        }

        @Override
        public void customize(Map<String, Object> properties) {
            properties.put(MultiTenancySettings.MULTI_TENANT_IDENTIFIER_RESOLVER, this);
        }
    }

    private static final class FilteringAtCreation extends JpaTransactionManager {
        @Override
        protected EntityManager createEntityManagerForTransaction() {
            EntityManager entityManager = super.createEntityManagerForTransaction();
            enableFilter(entityManager);
            return entityManager;
        }
    }

    private static final class FilteringAtBegin extends JpaTransactionManager {
        @Override
        protected void doBegin(Object transaction, TransactionDefinition definition) {
            super.doBegin(transaction, definition);
            enableFilter(sessionOf(this));
        }
    }

    private record AfterBegin(Runnable step) implements TransactionExecutionListener {
        @Override
        public void afterBegin(TransactionExecution transaction, Throwable failure) {
            if (failure == null) {
                step.run();
            }
        }
    }
}
