package io.github.workscope.benchmarks.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Screen;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.SocketFactory;
import org.junit.jupiter.api.Test;

/** The load runs hit a given moment of a save only by luck. This cuts the connection at each moment in turn. */
class CutConnectionTest {

    /** The cut that is planned for this thread. The pool's own threads have none. */
    private static final ThreadLocal<AtomicInteger> STEPS_LEFT = ThreadLocal.withInitial(AtomicInteger::new);

    @Test
    void editIsStoredOnceWhereverItsConnectionIsCut() {
        Findings findings = new Findings();
        String sockets = "spring.datasource.hikari.data-source-properties.socketFactory=" + Sockets.class.getName();
        try (Bank bank = new Bank(2, 2, Patience.LIMIT, sockets)) {
            Teller teller = new Teller(bank, findings, 1);
            int step = 0;
            do {
                try (Screen<BookingForm> screen = bank.open()) {
                    int ticket = bank.ledger().issue();
                    screen.viewModel().load(1);
                    screen.viewModel().book(ticket);
                    int rival = bank.ledger().issue();
                    bank.service().book(1, rival);
                    bank.ledger().record(rival, Ledger.Outcome.ACKNOWLEDGED);

                    // A conflict, its resolution, and the save that goes through. Odd steps lose a request, even ones
                    // an answer.
                    STEPS_LEFT.get().set(++step);
                    teller.store(screen, ticket, screen::save, false);
                }
            } while (STEPS_LEFT.get().getAndSet(0) <= 0);
            bank.audit(findings);
        }

        System.out.println(findings);
        assertThat(findings.violations()).isEmpty();
        assertThat(findings.countOf(Teller.STORED_UNANSWERED)).isPositive();
    }

    /** Sockets that close themselves just before or just after a write. */
    public static final class Sockets extends SocketFactory {

        @Override
        public Socket createSocket() {
            return new Socket() {
                @Override
                public OutputStream getOutputStream() throws IOException {
                    return new FilterOutputStream(super.getOutputStream()) {
                        @Override
                        public void write(byte[] bytes, int offset, int length) throws IOException {
                            step(out);
                            out.write(bytes, offset, length);
                            step(out);
                        }
                    };
                }
            };
        }

        private static void step(OutputStream socket) throws IOException {
            if (STEPS_LEFT.get().decrementAndGet() == 0) {
                socket.close();
            }
        }

        @Override
        public Socket createSocket(String host, int port) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Socket createSocket(InetAddress host, int port) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Socket createSocket(String host, int port, InetAddress localHost, int localPort) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) {
            throw new UnsupportedOperationException();
        }
    }
}
