package io.github.workscope.testdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.opentest4j.TestAbortedException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.function.SingletonSupplier;

/**
 * A database for tests. Each {@link Engine} starts on first use, once per JVM, and is stopped and removed when the JVM
 * exits.
 */
public final class TestDatabase {

    private static final Supplier<SharedPostgres> POSTGRES = SingletonSupplier.of(SharedPostgres::start);
    private static final Supplier<Optional<SharedMariaDb>> MARIADB = SingletonSupplier.of(SharedMariaDb::start);
    private static final SharedH2 H2 = new SharedH2();

    private final Engine engine;
    private final SharedServer shared;
    private final String name;
    private final JdbcTemplate observer;

    TestDatabase(Engine engine, SharedServer shared) {
        this.engine = engine;
        this.shared = shared;
        this.name = shared.createDatabase();
        this.observer = new JdbcTemplate(shared.observer(name));
    }

    /** Creates a new, empty PostgreSQL database. */
    public static TestDatabase create() {
        return create(Engine.POSTGRESQL);
    }

    /**
     * Creates a new, empty database. Call this from a test or its set-up, and not while an application context starts:
     * Spring would wrap the exception that skips the test.
     *
     * @throws TestAbortedException to skip the test where the engine is missing, unless {@code CI=true}
     */
    public static TestDatabase create(Engine engine) {
        SharedServer shared = switch (engine) {
            case POSTGRESQL -> POSTGRES.get();
            case MARIADB -> MARIADB.get().orElseThrow(() -> SharedMariaDb.missing(System.getenv("CI")));
            case H2 -> H2;
        };
        return new TestDatabase(engine, shared);
    }

    /**
     * Restarts PostgreSQL on the same port. Every database keeps its data and loses its connections.
     *
     * @throws UnsupportedOperationException unless the server is of the installed kind
     */
    public static void restartServer() {
        try {
            POSTGRES.get().restart();
        } catch (IOException failure) {
            throw new UncheckedIOException("PostgreSQL did not restart.", failure);
        }
    }

    public Engine engine() {
        return engine;
    }

    /** Returns the JDBC URL, which has no query string. */
    public String url() {
        return shared.url(name);
    }

    public String username() {
        return shared.username();
    }

    public String password() {
        return shared.password();
    }

    /** Returns the {@code spring.datasource} URL, user name and password, each as {@code key=value}. */
    public String[] properties() {
        return new String[] {
            "spring.datasource.url=" + url(),
            "spring.datasource.username=" + username(),
            "spring.datasource.password=" + password()
        };
    }

    /**
     * Returns a template that sees only what has been committed. It keeps one auto-commit connection of its own, on
     * which threads take turns, and reconnects after a restart. To hold a lock or a transaction, use {@link #unpooled}.
     */
    public JdbcTemplate observer() {
        return observer;
    }

    /** Returns a data source that opens a new connection each time. */
    public DataSource unpooled() {
        return new DriverManagerDataSource(url(), username(), password());
    }

    /**
     * Ends every connection to this database but the observer's, and waits until they are gone.
     *
     * @throws UnsupportedOperationException unless the engine is PostgreSQL
     */
    public void terminateConnections() {
        shared.terminateConnections(name);
    }
}
