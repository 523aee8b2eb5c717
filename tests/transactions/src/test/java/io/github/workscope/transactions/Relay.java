package io.github.workscope.transactions;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.function.BooleanSupplier;

/** Passes connections on to a server on this machine, and can cut one in place of passing on an answer. */
final class Relay implements AutoCloseable {

    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final ServerSocket listener = new ServerSocket(0, 10, LOOPBACK);
    private volatile BooleanSupplier cut = () -> false;

    Relay(int serverPort) throws IOException {
        inBackground(() -> accept(serverPort));
    }

    String address() {
        return LOOPBACK.getHostAddress() + ":" + listener.getLocalPort();
    }

    void cutTheFirstAnswerOnce(BooleanSupplier condition) {
        cut = condition;
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void accept(int serverPort) {
        try {
            while (true) {
                Socket client = listener.accept();
                Socket server = new Socket(LOOPBACK, serverPort);
                inBackground(() -> copy(client, server, () -> false));
                inBackground(() -> copy(server, client, this::cutsNow));
            }
        } catch (IOException expected) {
            // The relay has been closed.
        }
    }

    private boolean cutsNow() {
        boolean now = cut.getAsBoolean();
        if (now) {
            cut = () -> false;
        }
        return now;
    }

    private static void copy(Socket from, Socket to, BooleanSupplier stop) {
        byte[] buffer = new byte[8192];
        try (from;
                to) {
            to.setTcpNoDelay(true);
            int length = from.getInputStream().read(buffer);
            while (length >= 0 && !stop.getAsBoolean()) {
                to.getOutputStream().write(buffer, 0, length);
                length = from.getInputStream().read(buffer);
            }
        } catch (IOException expected) {
            // The other direction has closed both sockets.
        }
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "relay");
        thread.setDaemon(true);
        thread.start();
    }
}
