package io.github.workscope.testdb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** A private server in a temporary directory, run by the machine's MariaDB programs. */
final class InstalledMariaDb implements MariaDbServer {

    private static final String INSTALLER = "mariadb-install-db";
    private static final String SERVER = "mariadbd";

    /** MariaDB refuses to run as root, so root runs it as the account that its packages create. */
    private static final String ACCOUNT = "mysql";

    private final String password = UUID.randomUUID().toString();
    private final int port = Machine.freePort();
    private final Path home = Files.createTempDirectory("workscope-mariadb-");
    private final Process process;

    InstalledMariaDb() throws IOException {
        try {
            process = launch();
        } catch (IOException failure) {
            FileSystemUtils.deleteRecursively(home);
            throw failure;
        }
        if (!Machine.await(Duration.ofMinutes(1), () -> !process.isAlive() || answers()) || !process.isAlive()) {
            String log = Files.readString(home.resolve("server.log"));
            stop();
            throw new IOException(SERVER + " did not answer. Its log:\n" + log);
        }
    }

    static boolean isAvailable() {
        return find(INSTALLER).isPresent() && find(SERVER).isPresent();
    }

    /** Debian keeps the server in a directory that is not on an ordinary user's path. */
    private static Optional<Path> find(String program) {
        return Stream.concat(Machine.path(), Stream.of("/usr/sbin"))
                .map(directory -> Path.of(directory, program).toAbsolutePath())
                .filter(Files::isExecutable)
                .findFirst();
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
    public void stop() throws IOException {
        // The data is about to be deleted, so an orderly shutdown would only take longer.
        process.destroyForcibly().onExit().join();
        FileSystemUtils.deleteRecursively(home);
    }

    private Process launch() throws IOException {
        String administrator = "'" + ADMINISTRATOR + "'@'" + Machine.LOOPBACK + "'";
        Path grants = Files.writeString(
                home.resolve("grants.sql"),
                "grant all on *.* to " + administrator + " identified by '" + password + "' with grant option;\n");
        if (Machine.isRoot()) {
            var account = home.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(ACCOUNT);
            Files.setOwner(home, account);
            Files.setOwner(grants, account);
        }
        Machine.outputOf(command(INSTALLER, "--skip-test-db"));
        return command(
                        SERVER,
                        "--bind-address=" + Machine.LOOPBACK,
                        "--port=" + port,
                        "--socket=" + home.resolve("socket"),
                        "--pid-file=" + home.resolve("server.pid"),
                        "--init-file=" + grants)
                .redirectErrorStream(true)
                .redirectOutput(home.resolve("server.log").toFile())
                .start();
    }

    private ProcessBuilder command(String program, String... arguments) throws IOException {
        Path path = find(program).orElseThrow(() -> new IOException(program + " is not on PATH."));
        List<String> command = new ArrayList<>(List.of(
                path.toString(),
                "--no-defaults",
                "--datadir=" + home.resolve("data"),
                "--tmpdir=" + home,
                "--skip-name-resolve",
                "--innodb-log-file-size=16M"));
        if (Machine.isRoot()) {
            command.add("--user=" + ACCOUNT);
        }
        command.addAll(OPTIONS);
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).directory(home.toFile());
    }

    private boolean answers() {
        try (Connection connection = DriverManager.getConnection(url(""), ADMINISTRATOR, password)) {
            return connection.isValid(0);
        } catch (SQLException notYet) {
            return false;
        }
    }
}
