package io.github.workscope.testdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;
import org.springframework.jdbc.core.JdbcTemplate;

/** Chooses and starts the JVM's MariaDB, administers it, and stops it when the JVM exits. */
final class SharedMariaDb implements SharedServer {

    /** Observers connect as the administrator, so that their connections can be told from the application's. */
    private static final String APPLICATION = "application";

    private final AtomicInteger databases = new AtomicInteger();
    private final MariaDbServer server;
    private final JdbcTemplate admin;

    private SharedMariaDb(MariaDbServer server) {
        this.server = server;
        this.admin = new JdbcTemplate(observer(""));
    }

    /** Returns nothing on a machine that has neither Docker nor MariaDB. */
    static Optional<SharedMariaDb> start() {
        try {
            return start(System.getProperty("test.mariadb", "")).map(SharedMariaDb::share);
        } catch (IOException failure) {
            throw new UncheckedIOException(
                    "MariaDB did not start. Choose another kind with -Dtest.mariadb=docker or installed.", failure);
        }
    }

    /** Returns what skips a test that needs MariaDB, or fails it if the {@code CI} variable is true. */
    static RuntimeException missing(@Nullable String ci) {
        String message = "There is no MariaDB. Start Docker, or install mariadb-server.";
        return Boolean.parseBoolean(ci) ? new IllegalStateException(message) : new TestAbortedException(message);
    }

    private static Optional<MariaDbServer> start(String kind) throws IOException {
        return switch (kind) {
            case "" -> {
                if (Machine.runsDocker()) {
                    yield start("docker");
                }
                yield InstalledMariaDb.isAvailable() ? start("installed") : Optional.empty();
            }
            case "docker" -> Optional.of(new DockerMariaDb());
            case "installed" -> Optional.of(new InstalledMariaDb());
            default ->
                throw new IllegalArgumentException(
                        "test.mariadb is '" + kind + "'. Use docker or installed, or leave it unset.");
        };
    }

    private static SharedMariaDb share(MariaDbServer server) {
        SharedMariaDb shared = new SharedMariaDb(server);
        Runtime.getRuntime().addShutdownHook(new Thread(shared::stop, "test-mariadb-stop"));
        shared.admin.execute("grant all on *.* to " + APPLICATION + " identified by '" + server.password() + "'");
        String version = shared.admin.queryForObject("select version()", String.class);
        System.out.println("Test database: " + server.kind() + " MariaDB " + version + " at " + server.address());
        return shared;
    }

    @Override
    public String createDatabase() {
        String name = "test_" + databases.incrementAndGet();
        admin.execute("create database " + name);
        return name;
    }

    @Override
    public String url(String database) {
        return server.url(database);
    }

    @Override
    public String username() {
        return APPLICATION;
    }

    @Override
    public String password() {
        return server.password();
    }

    @Override
    public DataSource observer(String database) {
        return new ObserverDataSource(url(database), MariaDbServer.ADMINISTRATOR, password());
    }

    private void stop() {
        try {
            try {
                // Shutdown hooks run side by side, and a closing application context may still need its database.
                Machine.await(Duration.ofSeconds(5), this::isUnused);
            } finally {
                server.stop();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException("MariaDB at " + server.address() + " did not stop.", failure);
        }
    }

    private boolean isUnused() {
        return admin.queryForList("select id from information_schema.processlist where user = ?", APPLICATION)
                .isEmpty();
    }
}
