package io.github.workscope.testdb;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** A private cluster in a temporary directory, run by the machine's PostgreSQL programs. */
final class InstalledPostgres implements PostgresServer {

    /** PostgreSQL refuses to run as root, so root runs it as the account that its packages create. */
    private static final String ACCOUNT = "postgres";

    private final boolean root = Machine.isRoot();
    private final String password = UUID.randomUUID().toString();
    private final Path programs;
    private final Path home;
    private final int port;

    InstalledPostgres(Path programs) throws IOException {
        this.programs = programs;
        this.port = Machine.freePort();
        this.home = Files.createTempDirectory("workscope-postgres-");
        try {
            createCluster();
            control("start");
        } catch (IOException failure) {
            try {
                stop();
            } catch (IOException another) {
                failure.addSuppressed(another);
            }
            throw failure;
        }
    }

    /** Finds the directory of the server's programs. A client-only installation has none. */
    static Optional<Path> findPrograms() {
        return Stream.concat(configuredDirectory().stream(), Machine.path())
                .map(directory -> new File(directory).getAbsoluteFile())
                .filter(directory -> Stream.of("initdb", "pg_ctl", "postgres")
                        .allMatch(program -> new File(directory, program).canExecute()))
                .map(File::toPath)
                .findFirst();
    }

    private static Optional<String> configuredDirectory() {
        try {
            return Optional.of(Machine.outputOf(new ProcessBuilder("pg_config", "--bindir")));
        } catch (IOException notInstalled) {
            return Optional.empty();
        }
    }

    @Override
    public String kind() {
        return "installed";
    }

    @Override
    public String address() {
        return Machine.LOOPBACK + ":" + port;
    }

    @Override
    public String password() {
        return password;
    }

    @Override
    public void restart() throws IOException {
        control("restart", "--mode=fast");
    }

    /** Ends the server with no checkpoint, so that it loses what it held in memory, and waits for its recovery. */
    void crash() throws IOException {
        control("restart", "--mode=immediate");
    }

    @Override
    public void stop() throws IOException {
        if (Files.exists(home.resolve("data/postmaster.pid"))) {
            control("stop", "--mode=immediate");
        }
        FileSystemUtils.deleteRecursively(home);
    }

    private void createCluster() throws IOException {
        Path passwordFile = Files.writeString(home.resolve("password"), password);
        if (root) {
            UserPrincipal account =
                    home.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(ACCOUNT);
            Files.setOwner(home, account);
            Files.setOwner(passwordFile, account);
        }
        run(
                "initdb",
                List.of(
                        "--username=" + USERNAME,
                        "--pwfile=" + passwordFile,
                        "--auth=scram-sha-256",
                        "--encoding=UTF8",
                        "--no-locale",
                        "--no-sync"));

        List<String> settings = new ArrayList<>(List.of(
                "listen_addresses = '" + Machine.LOOPBACK + "'", "port = " + port, "unix_socket_directories = ''"));
        SETTINGS.forEach((name, value) -> settings.add(name + " = " + value));
        Files.write(home.resolve("data/postgresql.conf"), settings, StandardOpenOption.APPEND);
    }

    private void control(String... action) throws IOException {
        Path log = home.resolve("server.log");
        List<String> arguments = new ArrayList<>(List.of("--wait", "--log=" + log));
        arguments.addAll(List.of(action));
        try {
            run("pg_ctl", arguments);
        } catch (IOException failure) {
            if (Files.exists(log)) {
                throw new IOException("pg_ctl failed. The server's log:\n" + Files.readString(log), failure);
            }
            throw failure;
        }
    }

    private void run(String program, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(root ? List.of("runuser", "-u", ACCOUNT, "--") : List.of());
        command.add(programs.resolve(program).toString());
        command.add("--pgdata=" + home.resolve("data"));
        command.addAll(arguments);
        Machine.outputOf(new ProcessBuilder(command).directory(home.toFile()));
    }
}
