package io.github.workscope.benchmarks.load;

import io.github.workscope.benchmarks.Machine;
import io.github.workscope.testdb.TestDatabase;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.Assert;
import org.springframework.util.function.ThrowingSupplier;

/** The sample's packaged jar, running in a JVM of its own on a free loopback port. */
final class SampleProcess implements AutoCloseable {

    private static final Pattern STARTED = Pattern.compile("Tomcat started on port (\\d+)");

    private final Path log = Files.createTempFile("workscope-sample-", ".log");
    private final String name;
    private final Process process;
    private final Thread reaper;

    /** Starts it. PostgreSQL knows its connections by the name. */
    SampleProcess(Path jar, TestDatabase database, String name, boolean brief) throws IOException {
        this.name = name;
        List<String> command = Machine.javaCommand(brief);
        command.addAll(List.of(
                "-jar",
                jar.toString(),
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--spring.datasource.hikari.data-source-properties.ApplicationName=" + name));
        Stream.of(database.properties()).forEach(property -> command.add("--" + property));
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        reaper = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(reaper);
    }

    /** Finds the jar in the directory that the system property {@code sample.directory} names. */
    static Optional<Path> findJar() {
        File[] jars = new File(System.getProperty("sample.directory", "sample-app/target"))
                .listFiles((directory, name) -> name.startsWith("workscope-sample-app") && name.endsWith(".jar"));
        return Stream.ofNullable(jars)
                .flatMap(Stream::of)
                .max(Comparator.comparingLong(File::lastModified))
                .map(File::toPath);
    }

    static Path requireJar() {
        return findJar()
                .orElseThrow(() -> new IllegalStateException("The sample's jar is missing. Package sample-app first."));
    }

    /** Waits until it serves requests, and returns its address. */
    String awaitSite() {
        Patience.await(() -> !process.isAlive() || STARTED.matcher(output()).find());
        Matcher started = STARTED.matcher(output());
        Assert.state(started.find(), () -> "The sample did not start:\n" + output());
        return "http://127.0.0.1:" + started.group(1);
    }

    /** Ends it as {@code kill -9} does. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Kills it while a lock on a table holds up a save that has written other rows. Tells whether there was such a save. */
    boolean killWhileWriting(String table, TestDatabase database) throws SQLException {
        for (long start = System.nanoTime(); !Patience.hasRunOut(start); Patience.pause(50)) {
            try (Connection connection = database.unpooled().getConnection();
                    Statement statement = connection.createStatement()) {
                connection.setAutoCommit(false);
                statement.execute("lock table " + table + " in share mode");
                // Every client may come to wait in another process, so the lock is let go of now and then.
                Patience.pause(500);
                if (!database.observer()
                        .queryForList(
                                "select pid from pg_stat_activity where datname = current_database() and application_name = ? and wait_event_type = 'Lock' and backend_xid is not null",
                                name)
                        .isEmpty()) {
                    kill();
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        kill();
        Runtime.getRuntime().removeShutdownHook(reaper);
        Files.delete(log);
    }

    private String output() {
        return ThrowingSupplier.of(() -> Files.readString(log, StandardCharsets.ISO_8859_1))
                .get();
    }
}
