package io.github.workscope.mappings;

import com.zaxxer.hikari.HikariDataSource;
import io.github.workscope.Workscopes;
import io.github.workscope.testdb.Engine;
import io.github.workscope.testdb.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.hibernate.boot.model.naming.Identifier;
import org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl;
import org.hibernate.engine.jdbc.env.spi.JdbcEnvironment;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.transaction.support.TransactionTemplate;

/** A Spring Boot application with one variant of the selected shapes, and its database. */
final class Application implements AutoCloseable {

    @EnableAutoConfiguration
    static class Configuration {}

    /** Makes {@code Topic$Shape$Root} the table {@code shape_root}, and the column {@code root}. */
    public static class Names extends PhysicalNamingStrategySnakeCaseImpl {
        @Override
        public Identifier toPhysicalTableName(Identifier name, JdbcEnvironment environment) {
            String text = name.getText();
            return super.toPhysicalTableName(
                    Identifier.toIdentifier(
                            text.substring(text.indexOf('$') + 1).replace("$", "")),
                    environment);
        }

        @Override
        public Identifier toPhysicalColumnName(Identifier name, JdbcEnvironment environment) {
            return super.toPhysicalColumnName(
                    Identifier.toIdentifier(
                            name.getText().substring(name.getText().lastIndexOf('$') + 1)),
                    environment);
        }
    }

    final Variant variant;
    final Wire wire;
    final Workscopes workscopes;
    final Store store;
    final TransactionTemplate transactions;
    final EntityManagerFactory factory;
    final List<Shape> shapes = new ArrayList<>();

    private final HikariDataSource pool = new HikariDataSource();
    private final ExecutorService otherThread = Executors.newSingleThreadExecutor();

    private final Connection observer;

    Application(Variant variant, List<String> shapeNames) throws SQLException {
        this.variant = variant;
        TestDatabase database = TestDatabase.create(variant.engine());
        pool.setJdbcUrl(database.url());
        pool.setUsername(database.username());
        pool.setPassword(database.password());
        pool.setMaximumPoolSize(4);
        // A writer that meets a save's locks must give up, since the save is waiting for it.
        pool.setConnectionInitSql(
                switch (variant.engine()) {
                    case POSTGRESQL -> "set lock_timeout = '5ms'";
                    case MARIADB -> "set innodb_lock_wait_timeout = 0";
                    case H2 -> "set lock_timeout 5";
                });
        // Creating the tables may have to wait for the server's own threads, so it cannot use that pool.
        wire = new Wire(database.unpooled());
        ClassLoader loader = new VariantLoader(variant);
        ConfigurableApplicationContext context = start(loader, shapeNames, true);
        wire.setTargetDataSource(pool);
        List<Node> nodes = new ArrayList<>(List.of(new Node(context)));
        if (variant.durable()) {
            nodes.add(new Node(start(loader, shapeNames, false)));
        }
        workscopes = context.getBean(Workscopes.class);
        factory = context.getBean(EntityManagerFactory.class);
        transactions = context.getBean(TransactionTemplate.class);
        store = new Store(nodes);
        shapeNames.forEach(name -> shapes.add(new Shape(name, Catalogue.load(name, loader), factory)));
        observer = database.unpooled().getConnection();
        prepareTables();
    }

    private ConfigurableApplicationContext start(ClassLoader loader, List<String> shapeNames, boolean first) {
        String[] entities = shapeNames.stream()
                .flatMap(name -> Stream.of(Catalogue.load(name, loader).getDeclaredClasses()))
                .filter(type -> type.isAnnotationPresent(Entity.class))
                .map(Class::getName)
                .sorted()
                .toArray(String[]::new);
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(loader);
        try {
            return new SpringApplicationBuilder(Configuration.class)
                    .resourceLoader(new DefaultResourceLoader(loader))
                    .registerShutdownHook(false)
                    .properties(
                            "spring.main.banner-mode=off",
                            "workscope.viewmodel.queries=pending",
                            "spring.main.web-application-type=none",
                            "spring.data.jpa.repositories.enabled=false",
                            "spring.jpa.hibernate.ddl-auto=" + (first ? "create-only" : "none"),
                            "workscope.drafts.initialize-schema=always",
                            "workscope.drafts.keep-in-memory=0",
                            "spring.jpa.hibernate.naming.physical-strategy=" + Names.class.getName(),
                            "spring.jpa.properties.hibernate.hbm2ddl.halt_on_error=true")
                    .initializers((GenericApplicationContext beans) -> {
                        beans.registerBean("dataSource", DataSource.class, () -> wire);
                        beans.registerBean(PersistenceManagedTypes.class, () -> PersistenceManagedTypes.of(entities));
                        beans.registerBean(Store.Service.class);
                        if (variant.durable()) {
                            beans.registerBean(Held.class, bean -> bean.setScope("viewmodel"));
                        }
                    })
                    .run();
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    /** Gives each table of a shape its own range of ids, so that an id alone tells the label. */
    private void prepareTables() throws SQLException {
        try (Statement statement = observer.createStatement()) {
            for (Shape shape : shapes) {
                long start = 0;
                for (String table : shape.identityTables) {
                    if (start > 0) {
                        statement.execute("alter table " + table
                                + (variant.engine() == Engine.MARIADB
                                        ? " auto_increment = "
                                        : " alter column id restart with ")
                                + start);
                    }
                    start += 100_000_000;
                }
            }
            // The observer empties tables in any order.
            if (variant.engine() != Engine.H2) {
                statement.execute(
                        variant.engine() == Engine.MARIADB
                                ? "set foreign_key_checks = 0"
                                : "set session_replication_role = replica");
            }
        }
    }

    void empty(Shape shape) {
        boolean h2 = variant.engine() == Engine.H2;
        try (Statement statement = observer.createStatement()) {
            if (h2) {
                statement.addBatch("set referential_integrity false");
            }
            for (String table : shape.tables) {
                statement.addBatch("delete from " + table);
            }
            if (h2) {
                statement.addBatch("set referential_integrity true");
            }
            statement.executeBatch();
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** Reads what has been committed, on a connection of its own. */
    Tables tables(Shape shape) {
        try {
            return Tables.read(observer, shape);
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** Runs work outside this thread's screen and transaction, and waits for it. */
    void onOtherThread(Runnable work) {
        try {
            CompletableFuture.runAsync(work, otherThread).join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    @Override
    public void close() throws SQLException {
        try (pool;
                observer) {
            store.nodes().forEach(node -> node.context().close());
            otherThread.shutdown();
        }
    }
}
