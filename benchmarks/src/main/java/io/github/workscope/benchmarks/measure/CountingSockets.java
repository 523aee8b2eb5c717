package io.github.workscope.benchmarks.measure;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.concurrent.atomic.LongAdder;
import javax.net.SocketFactory;

/** Sockets for the PostgreSQL driver that count a round trip whenever it turns from writing to reading. */
public final class CountingSockets extends SocketFactory {

    /** Makes an application's pool use these sockets. */
    public static final String PROPERTY =
            "spring.datasource.hikari.data-source-properties.socketFactory=" + CountingSockets.class.getName();

    /** The driver makes its factories itself, from the class name, so the count cannot belong to one of them. */
    private static final LongAdder ROUND_TRIPS = new LongAdder();

    /** A pool opens connections and keeps them alive on threads of its own, whichever contender is having its turn. */
    private static final String POOL_THREADS = "HikariPool-";

    /** Returns the round trips of all these sockets so far, except those of a pool's own threads. */
    public static long roundTrips() {
        return ROUND_TRIPS.sum();
    }

    @Override
    public Socket createSocket() {
        return new CountingSocket();
    }

    @Override
    public Socket createSocket(String host, int port) {
        throw connectsItself();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
        throw connectsItself();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress localHost, int localPort) {
        throw connectsItself();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) {
        throw connectsItself();
    }

    private static UnsupportedOperationException connectsItself() {
        return new UnsupportedOperationException("The driver connects its sockets itself.");
    }

    private static final class CountingSocket extends Socket {

        private boolean awaitingAnswer;

        @Override
        public OutputStream getOutputStream() throws IOException {
            return new FilterOutputStream(super.getOutputStream()) {
                @Override
                public void write(int value) throws IOException {
                    awaitingAnswer = true;
                    out.write(value);
                }

                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    awaitingAnswer = true;
                    out.write(bytes, offset, length);
                }
            };
        }

        @Override
        public InputStream getInputStream() throws IOException {
            return new FilterInputStream(super.getInputStream()) {
                @Override
                public int read() throws IOException {
                    count();
                    return in.read();
                }

                @Override
                public int read(byte[] bytes, int offset, int length) throws IOException {
                    count();
                    return in.read(bytes, offset, length);
                }
            };
        }

        private void count() {
            if (awaitingAnswer) {
                awaitingAnswer = false;
                if (!Thread.currentThread().getName().startsWith(POOL_THREADS)) {
                    ROUND_TRIPS.increment();
                }
            }
        }
    }
}
