package io.github.workscope.testdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.springframework.jdbc.core.JdbcTemplate;

/** Chooses and starts the JVM's server, administers it, and stops it when the JVM exits. */
final class SharedServer {

    private static final String APPLICATION_CONNECTIONS =
            "select pid from pg_stat_activity" + " where backend_type = 'client backend' and application_name <> '"
                    + ObserverDataSource.APPLICATION_NAME + "'";

    private final AtomicInteger databases = new AtomicInteger();
    private final Server server;
    private final JdbcTemplate admin;

    private SharedServer(Server server) {
        this.server = server;
        this.admin = new JdbcTemplate(new ObserverDataSource(server, "postgres"));
    }

    static SharedServer start() {
        Server server;
        try {
            server = start(System.getProperty("test.postgres", ""));
        } catch (IOException failure) {
            throw new UncheckedIOException(
                    "PostgreSQL did not start. Choose another kind with"
                            + " -Dtest.postgres=docker, installed or embedded.",
                    failure);
        }
        SharedServer shared = new SharedServer(server);
        Runtime.getRuntime().addShutdownHook(new Thread(shared::stop, "test-postgres-stop"));
        String version = shared.admin.queryForObject("show server_version", String.class);
        System.out.println("Test database: " + server.kind() + " PostgreSQL " + version + " at " + server.address());
        return shared;
    }

    private static Server start(String kind) throws IOException {
        return switch (kind) {
            case "" -> start(firstAvailableKind());
            case "docker" -> new DockerServer();
            case "installed" ->
                new InstalledServer(InstalledServer.findPrograms()
                        .orElseThrow(() ->
                                new IOException("Neither pg_config nor PATH leads to initdb, pg_ctl and postgres.")));
            case "embedded" -> new EmbeddedServer();
            default ->
                throw new IllegalArgumentException(
                        "test.postgres is '" + kind + "'. Use docker, installed or embedded, or leave it unset.");
        };
    }

    private static String firstAvailableKind() {
        if (DockerServer.isAvailable()) {
            return "docker";
        }
        return InstalledServer.findPrograms().isPresent() ? "installed" : "embedded";
    }

    Server server() {
        return server;
    }

    String createDatabase() {
        String name = "test_" + databases.incrementAndGet();
        admin.execute("create database " + name);
        return name;
    }

    void terminateConnections(String database) {
        List<Integer> doomed =
                admin.queryForList(APPLICATION_CONNECTIONS + " and datname = ?", Integer.class, database);
        doomed.forEach(pid -> admin.queryForList("select pg_terminate_backend(?)", pid));
        // A pool may open new connections at once, so wait for these ones rather than for none.
        if (!await(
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
                await(Duration.ofSeconds(5), () -> applicationConnections().isEmpty());
            } finally {
                server.stop();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException("PostgreSQL at " + server.address() + " did not stop.", failure);
        }
    }

    private static boolean await(Duration limit, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > limit.toNanos()) {
                return false;
            }
            LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
        }
        return true;
    }
}
