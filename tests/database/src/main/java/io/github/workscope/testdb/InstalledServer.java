package io.github.workscope.testdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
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
import org.springframework.util.StringUtils;

/** A private cluster in a temporary directory, run by the machine's PostgreSQL programs. */
final class InstalledServer implements Server {

    private static final String HOST = "127.0.0.1";

    /** PostgreSQL refuses to run as root, so root runs it as the account that its packages create. */
    private static final String ACCOUNT = "postgres";

    private final boolean root = "root".equals(System.getProperty("user.name"));
    private final String password = UUID.randomUUID().toString();
    private final Path programs;
    private final Path home;
    private final int port;

    InstalledServer(Path programs) throws IOException {
        this.programs = programs;
        this.port = freePort();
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
        Stream<String> path =
                Stream.of(StringUtils.delimitedListToStringArray(System.getenv("PATH"), File.pathSeparator));
        return Stream.concat(configuredDirectory().stream(), path)
                .map(directory -> new File(directory).getAbsoluteFile())
                .filter(directory -> Stream.of("initdb", "pg_ctl", "postgres")
                        .allMatch(program -> new File(directory, program).canExecute()))
                .map(File::toPath)
                .findFirst();
    }

    private static Optional<String> configuredDirectory() {
        try {
            return Optional.of(outputOf(new ProcessBuilder("pg_config", "--bindir")));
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
        return HOST + ":" + port;
    }

    @Override
    public String password() {
        return password;
    }

    @Override
    public void restart() throws IOException {
        control("restart", "--mode=fast");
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

        List<String> settings = new ArrayList<>(
                List.of("listen_addresses = '" + HOST + "'", "port = " + port, "unix_socket_directories = ''"));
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
        outputOf(new ProcessBuilder(command).directory(home.toFile()));
    }

    private static String outputOf(ProcessBuilder command) throws IOException {
        Process process = command.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        try {
            if (process.waitFor() != 0) {
                throw new IOException(String.join(" ", command.command()) + " failed:\n" + output);
            }
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for " + command.command());
        }
        return output;
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getAllByName(HOST)[0])) {
            return socket.getLocalPort();
        }
    }
}
