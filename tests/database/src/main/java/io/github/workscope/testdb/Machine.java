package io.github.workscope.testdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;
import org.testcontainers.DockerClientFactory;

/** What the servers need from the machine that runs the tests. */
final class Machine {

    static final String LOOPBACK = "127.0.0.1";

    private Machine() {}

    static boolean runsDocker() {
        return DockerClientFactory.instance().isDockerAvailable();
    }

    static boolean isRoot() {
        return "root".equals(System.getProperty("user.name"));
    }

    /** Returns the directories of {@code PATH}. */
    static Stream<String> path() {
        return Stream.of(StringUtils.delimitedListToStringArray(System.getenv("PATH"), File.pathSeparator));
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getAllByName(LOOPBACK)[0])) {
            return socket.getLocalPort();
        }
    }

    /** Runs a command to its end, and fails with its output unless it succeeds. */
    static String outputOf(ProcessBuilder command) throws IOException {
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

    /** Returns whether the condition came true within the limit. */
    static boolean await(Duration limit, BooleanSupplier condition) {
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
