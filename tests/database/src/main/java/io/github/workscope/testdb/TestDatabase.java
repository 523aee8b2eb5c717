package io.github.workscope.testdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.function.SingletonSupplier;

/**
 * A database on a real PostgreSQL server, which starts once per JVM and is stopped and removed when the JVM exits.
 *
 * <p>The server runs in a container where Docker runs, else from an installed PostgreSQL, else from embedded binaries.
 * The system property {@code test.postgres} forces a kind: {@code docker}, {@code installed} or {@code embedded}. It
 * takes 200 connections in all.
 */
public final class TestDatabase {

    private static final Supplier<SharedServer> SHARED = SingletonSupplier.of(SharedServer::start);

    private final SharedServer shared;
    private final String name;
    private final JdbcTemplate observer;

    private TestDatabase(SharedServer shared) {
        this.shared = shared;
        this.name = shared.createDatabase();
        this.observer = new JdbcTemplate(new ObserverDataSource(shared.server(), name));
    }

    /** Creates a new, empty database on the shared server. */
    public static TestDatabase create() {
        return new TestDatabase(SHARED.get());
    }

    /**
     * Restarts the shared server on the same port. Every database keeps its data and loses its connections.
     *
     * @throws UnsupportedOperationException unless the server is of the installed kind
     */
    public static void restartServer() {
        try {
            SHARED.get().server().restart();
        } catch (IOException failure) {
            throw new UncheckedIOException("PostgreSQL did not restart.", failure);
        }
    }

    /** Returns the JDBC URL, which has no query string. */
    public String url() {
        return shared.server().url(name);
    }

    public String username() {
        return Server.USERNAME;
    }

    public String password() {
        return shared.server().password();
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

    /** Ends every connection to this database but the observer's, and waits until they are gone. */
    public void terminateConnections() {
        shared.terminateConnections(name);
    }
}
