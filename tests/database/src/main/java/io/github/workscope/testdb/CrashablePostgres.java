package io.github.workscope.testdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;

/** A PostgreSQL server that a test starts for itself, so that crashing it disturbs no other test. */
public final class CrashablePostgres implements AutoCloseable {

    private final InstalledPostgres server;
    private final SharedPostgres databases;
    private final Thread stopAtExit;

    private CrashablePostgres(InstalledPostgres server) {
        this.server = server;
        this.databases = new SharedPostgres(server);
        this.stopAtExit = new Thread(() -> stop(server), "crashable-postgres-stop");
    }

    /**
     * Starts a server from the machine's PostgreSQL programs.
     *
     * @throws TestAbortedException to skip the test where there are none, unless {@code CI=true}
     */
    public static CrashablePostgres start() {
        Path programs = InstalledPostgres.findPrograms().orElseThrow(() -> missing(System.getenv("CI")));
        try {
            CrashablePostgres started = new CrashablePostgres(new InstalledPostgres(programs));
            Runtime.getRuntime().addShutdownHook(started.stopAtExit);
            return started;
        } catch (IOException failure) {
            throw new UncheckedIOException("PostgreSQL did not start.", failure);
        }
    }

    static RuntimeException missing(@Nullable String ci) {
        String message = "Only an installed PostgreSQL can be crashed, and neither pg_config nor PATH leads to initdb,"
                + " pg_ctl and postgres.";
        return Boolean.parseBoolean(ci) ? new IllegalStateException(message) : new TestAbortedException(message);
    }

    /** Creates a new, empty database on this server. */
    public TestDatabase createDatabase() {
        return new TestDatabase(Engine.POSTGRESQL, databases);
    }

    /** Crashes the server, and returns when it has recovered on the same port. */
    public void crash() {
        try {
            server.crash();
        } catch (IOException failure) {
            throw new UncheckedIOException("PostgreSQL did not recover.", failure);
        }
    }

    /** Stops the server and removes its files. */
    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(stopAtExit);
        stop(server);
    }

    private static void stop(InstalledPostgres server) {
        try {
            server.stop();
        } catch (IOException failure) {
            throw new UncheckedIOException("PostgreSQL at " + server.address() + " did not stop.", failure);
        }
    }
}
