package io.github.workscope.testdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** Chooses and starts the JVM's PostgreSQL, administers it, and stops it when the JVM exits. */
final class SharedPostgres implements SharedServer {

    /** What the server calls the observers' connections, so that they can be told from the application's. */
    private static final String OBSERVER = "workscope-observer";

    private static final String APPLICATION_CONNECTIONS = "select pid from pg_stat_activity"
            + " where backend_type = 'client backend' and application_name <> '" + OBSERVER + "'";

    private final AtomicInteger databases = new AtomicInteger();
    private final PostgresServer server;
    private final JdbcTemplate admin;

    SharedPostgres(PostgresServer server) {
        this.server = server;
        this.admin = new JdbcTemplate(observer("postgres"));
    }

    static SharedPostgres start() {
        PostgresServer server;
        try {
            server = start(System.getProperty("test.postgres", ""));
        } catch (IOException failure) {
            throw new UncheckedIOException(
                    "PostgreSQL did not start. Choose another kind with"
                            + " -Dtest.postgres=docker, installed or embedded.",
                    failure);
        }
        SharedPostgres shared = new SharedPostgres(server);
        Runtime.getRuntime().addShutdownHook(new Thread(shared::stop, "test-postgres-stop"));
        String version = shared.admin.queryForObject("show server_version", String.class);
        System.out.println("Test database: " + server.kind() + " PostgreSQL " + version + " at " + server.address());
        return shared;
    }

    private static PostgresServer start(String kind) throws IOException {
        return switch (kind) {
            case "" -> start(firstAvailableKind());
            case "docker" -> new DockerPostgres();
            case "installed" ->
                new InstalledPostgres(InstalledPostgres.findPrograms()
                        .orElseThrow(() ->
                                new IOException("Neither pg_config nor PATH leads to initdb, pg_ctl and postgres.")));
            case "embedded" -> new UnpackedPostgres();
            default ->
                throw new IllegalArgumentException(
                        "test.postgres is '" + kind + "'. Use docker, installed or embedded, or leave it unset.");
        };
    }

    private static String firstAvailableKind() {
        if (Machine.runsDocker()) {
            return "docker";
        }
        return InstalledPostgres.findPrograms().isPresent() ? "installed" : "embedded";
    }

    void restart() throws IOException {
        server.restart();
    }

    @Override
    public String url(String database) {
        return server.url(database);
    }

    @Override
    public String username() {
        return PostgresServer.USERNAME;
    }

    @Override
    public String password() {
        return server.password();
    }

    @Override
    public DataSource observer(String database) {
        return new ObserverDataSource(url(database) + "?ApplicationName=" + OBSERVER, username(), password());
    }

    @Override
    public String createDatabase() {
        String name = "test_" + databases.incrementAndGet();
        admin.execute("create database " + name);
        return name;
    }

    @Override
    public void terminateConnections(String database) {
        List<Integer> doomed =
                admin.queryForList(APPLICATION_CONNECTIONS + " and datname = ?", Integer.class, database);
        doomed.forEach(pid -> admin.queryForList("select pg_terminate_backend(?)", pid));
        // A pool may open new connections at once, so wait for these ones rather than for none.
        if (!Machine.await(
                Duration.ofSeconds(30), () -> applicationConnections().stream().noneMatch(doomed::contains))) {
            throw new IllegalStateException("Connections to " + database + " outlived their termination by 30s.");
        }
    }

    private List<Integer> applicationConnections() {
        return admin.queryForList(APPLICATION_CONNECTIONS, Integer.class);
    }

    private void stop() {
        try {
            try {
                // Shutdown hooks run side by side, and a closing application context may still need its database.
                Machine.await(
                        Duration.ofSeconds(5), () -> applicationConnections().isEmpty());
            } finally {
                server.stop();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException("PostgreSQL at " + server.address() + " did not stop.", failure);
        }
    }
}
