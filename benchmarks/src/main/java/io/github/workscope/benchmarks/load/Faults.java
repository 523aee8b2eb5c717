package io.github.workscope.benchmarks.load;

import com.zaxxer.hikari.HikariDataSource;
import io.github.workscope.testdb.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.springframework.util.function.ThrowingConsumer;

/** The things that go wrong during a run, one after another. They touch only the run's own server, pool and threads. */
final class Faults {

    private final Bank bank;
    private final List<Thread> workers;
    private final Findings findings;
    private final List<Runnable> cycle = List.of(this::dryPool, this::interrupt, this::terminate, this::restart);
    private int caused;

    Faults(Bank bank, List<Thread> workers, Findings findings) {
        this.bank = bank;
        this.workers = workers;
        this.findings = findings;
    }

    void causeNext() {
        cycle.get(caused++ % cycle.size()).run();
    }

    boolean eachHasHappened() {
        return caused >= cycle.size();
    }

    private void restart() {
        restart(bank.database(), findings);
    }

    static void restart(TestDatabase database, Findings findings) {
        try {
            TestDatabase.restartServer();
            findings.count("Faults: PostgreSQL restarted");
        } catch (UnsupportedOperationException e) {
            database.terminateConnections();
            findings.count("Faults: backends terminated in place of a restart, which needs an installed PostgreSQL");
        }
    }

    private void terminate() {
        bank.database().terminateConnections();
        findings.count("Faults: backends terminated");
    }

    /** Holds every connection for longer than a worker will wait for one. */
    private void dryPool() {
        HikariDataSource pool = bank.pool();
        List<Connection> held = new ArrayList<>();
        findings.require(Patience.await(() -> borrowAll(pool, held)), "The pool no longer has all of its connections");
        Patience.pause(pool.getConnectionTimeout() * 3 / 2);
        held.forEach(ThrowingConsumer.of(Connection::close));
        findings.count("Faults: pool run dry");
    }

    private static boolean borrowAll(HikariDataSource pool, List<Connection> held) {
        try {
            while (held.size() < pool.getMaximumPoolSize()) {
                held.add(pool.getConnection());
            }
            return true;
        } catch (SQLException timedOut) {
            return false;
        }
    }

    private void interrupt() {
        for (int wave = 0; wave < 5; wave++) {
            workers.forEach(Thread::interrupt);
            Patience.pause(50);
        }
        findings.count("Faults: every thread interrupted 5 times");
    }
}
