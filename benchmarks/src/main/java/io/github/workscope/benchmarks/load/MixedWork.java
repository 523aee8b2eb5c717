package io.github.workscope.benchmarks.load;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.springframework.core.task.VirtualThreadTaskExecutor;

/** Many threads mix calls and screens on shared rows while one fault follows another. */
final class MixedWork {

    private static final int POOL_SIZE = 10;
    private static final int ACCOUNTS_PER_THREAD = 20;
    private static final int FAULTS_PER_RUN = 40;

    private final Findings findings = new Findings();
    private final List<Thread> workers = new ArrayList<>();
    private final Duration duration;
    private volatile boolean stopped;

    private MixedWork(Duration duration) {
        this.duration = duration;
    }

    static Findings onPlatformThreads(int count, Duration duration) throws InterruptedException {
        return new MixedWork(duration).run(count, Executors.defaultThreadFactory(), 20);
    }

    static Findings onVirtualThreads(int count, Duration duration) throws InterruptedException {
        if (Runtime.version().feature() < 21) {
            return new Findings().skip("Virtual threads need Java 21 or later: set JAVA_HOME");
        }
        // Each thinks for so long that together they offer about 250 edits a second, and thousands of screens are open.
        return new MixedWork(duration).run(count, new VirtualThreadTaskExecutor().getVirtualThreadFactory(), 8 * count);
    }

    private Findings run(int count, ThreadFactory threads, int thinkMillis) throws InterruptedException {
        try (Bank bank = new Bank(ACCOUNTS_PER_THREAD * count, POOL_SIZE, Duration.ofSeconds(1))) {
            Teller teller = new Teller(bank, findings, thinkMillis);
            long start = System.nanoTime();
            try {
                while (workers.size() < count) {
                    Thread worker = threads.newThread(() -> work(teller));
                    worker.setDaemon(true);
                    workers.add(worker);
                    worker.start();
                }
                causeFaults(bank);
            } finally {
                stopped = true;
                findings.require(
                        Patience.await(() -> workers.stream().noneMatch(Thread::isAlive)), "A thread is stuck");
            }
            findings.note(
                    "%,d threads on a pool of %d, for %d s",
                    count, POOL_SIZE, TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start));
            teller.goHome();
            bank.audit(findings);
        }
        return findings;
    }

    private void work(Teller teller) {
        try {
            while (!stopped) {
                teller.work();
            }
        } catch (RuntimeException | Error e) {
            findings.unexpected("A worker", e);
        }
    }

    /** Goes on past the duration, if need be, until each fault has happened and a screen has come through one. */
    private void causeFaults(Bank bank) {
        Faults faults = new Faults(bank, workers, findings);
        HeapTrend heap = new HeapTrend();
        long start = System.nanoTime();
        long end = start + duration.toNanos();
        boolean healthy = workResumes(bank);
        while (healthy && (System.nanoTime() - end < 0 || !faults.eachHasHappened())) {
            Patience.pause(duration.toMillis() / FAULTS_PER_RUN);
            heap.sample();
            faults.causeNext();
            healthy = workResumes(bank);
        }
        findings.require(healthy, "Work did not go on after a fault");
        findings.require(
                Patience.await(() -> findings.countOf(Teller.SAVED_AFTER_FAULT) > 0), "No save came through a fault");
        heap.check(duration, findings);
    }

    private static boolean workResumes(Bank bank) {
        int before = bank.ledger().acknowledged();
        return Patience.await(() -> bank.ledger().acknowledged() > before + 2 * POOL_SIZE);
    }
}
