package io.github.workscope.benchmarks.load;

import io.github.workscope.Screen;
import io.github.workscope.benchmarks.Machine;
import io.github.workscope.benchmarks.measure.Stopwatch;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Very many screens are open at once on a pool of two, each with an edit, and then all of them save. */
final class ManyScreens {

    private static final int USERS = 8;

    /** With fewer screens than this, a scan of them all would be lost in the noise. */
    private static final int ENOUGH_TO_SEE_A_SCAN = 20_000;

    private static final int SLOWDOWN_THAT_MEANS_A_SCAN = 10;

    private ManyScreens() {}

    static Findings run(int count) throws InterruptedException, ExecutionException {
        Findings findings = new Findings();
        try (Bank bank = new Bank(2 * count, 2, Patience.LIMIT)) {
            Map<Integer, Screen<BookingForm>> screens = new ConcurrentHashMap<>();
            Runnable openOne = () -> {
                int ticket = bank.ledger().issue();
                Screen<BookingForm> screen = bank.open();
                screen.viewModel().load(2L * ticket - 1);
                screen.viewModel().book(ticket);
                screens.put(ticket, screen);
            };
            long empty = Machine.liveHeap();
            double opening = inParallel(count - 1, ticket -> openOne.run());
            // The last place under workscope.viewmodel.max-open is still free for these visits.
            double crowded = visitMicros(bank);
            openOne.run();
            long full = Machine.liveHeap();
            findings.require(bank.borrowedConnections() == 0, "An idle screen holds a connection");

            double saving = inParallel(count, ticket -> {
                Objects.requireNonNull(screens.remove(ticket)).complete();
                bank.ledger().record(ticket, Ledger.Outcome.ACKNOWLEDGED);
            });
            double alone = visitMicros(bank);

            findings.note("%,d screens on a pool of 2: opened in %.1f s, saved in %.1f s", count, opening, saving);
            findings.note("Heap with all of them open: %,d MiB, or %,d B for each", full >> 20, (full - empty) / count);
            findings.note("Opening, entering and ending one more: %.0f us among them, %.0f us alone", crowded, alone);
            findings.require(
                    count < ENOUGH_TO_SEE_A_SCAN || crowded < SLOWDOWN_THAT_MEANS_A_SCAN * alone,
                    "A request's cost grows with the number of open screens");
            bank.audit(findings);
        }
        return findings;
    }

    /** Runs a task for each number from 1 to the count, and returns the seconds that took. */
    private static double inParallel(int count, IntConsumer task) throws InterruptedException, ExecutionException {
        long start = System.nanoTime();
        AtomicInteger next = new AtomicInteger();
        Callable<Object> user = Executors.callable(() -> {
            for (int number = next.incrementAndGet(); number <= count; number = next.incrementAndGet()) {
                task.accept(number);
            }
        });
        ExecutorService users = Executors.newFixedThreadPool(USERS);
        try {
            for (Future<Object> finished : users.invokeAll(Collections.nCopies(USERS, user))) {
                finished.get();
            }
        } finally {
            users.shutdownNow();
        }
        return (double) (System.nanoTime() - start) / 1e9;
    }

    /** The median time of a short visit, which is where expiry does its bookkeeping. */
    private static double visitMicros(Bank bank) {
        double[] nanos = IntStream.range(0, 1_000)
                .mapToDouble(visit -> Stopwatch.time(() -> {
                            Screen<BookingForm> screen = bank.open();
                            screen.run(() -> {});
                            screen.discard();
                        })
                        .value())
                .sorted()
                .toArray();
        return nanos[nanos.length / 2] / 1e3;
    }
}
