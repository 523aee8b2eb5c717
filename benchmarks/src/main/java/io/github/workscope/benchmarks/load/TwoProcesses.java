package io.github.workscope.benchmarks.load;

import io.github.workscope.testdb.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** Two processes of the sample edit the same lists, and one is killed in the middle of a save. */
final class TwoProcesses {

    private static final int CLIENTS_EACH = 4;
    private static final int EDITS_AT_LEAST = 20;
    private static final String VICTIM = "victim";

    private final Findings findings = new Findings();
    private final TestDatabase database = TestDatabase.create();
    private final AtomicInteger bySurvivor = new AtomicInteger();
    private final AtomicInteger byVictim = new AtomicInteger();
    private volatile boolean killed;
    private volatile boolean stopped;

    private TwoProcesses() {}

    static Findings run(Duration duration) throws IOException, InterruptedException, SQLException {
        return new TwoProcesses().run(SampleProcess.requireJar(), duration);
    }

    private Findings run(Path jar, Duration duration) throws IOException, InterruptedException, SQLException {
        boolean brief = duration.toSeconds() < 30;
        try (SampleProcess survivor = new SampleProcess(jar, database, "survivor", brief);
                SampleProcess victim = new SampleProcess(jar, database, VICTIM, brief)) {
            String survivorApi = survivor.awaitSite() + "/api/lists";
            String victimApi = victim.awaitSite() + "/api/lists";
            ListEditors editors = new ListEditors(survivorApi, findings);
            ExecutorService clients = Executors.newFixedThreadPool(2 * CLIENTS_EACH);
            try {
                for (int i = 0; i < CLIENTS_EACH; i++) {
                    clients.execute(() -> edit(editors, survivorApi, bySurvivor, () -> false));
                    clients.execute(() -> edit(editors, victimApi, byVictim, () -> killed));
                }
                letWork(duration.dividedBy(2), byVictim);
                killWhileSaving(victim);
                letWork(duration.dividedBy(2), bySurvivor);
            } finally {
                stopped = true;
                clients.shutdown();
                findings.require(Patience.await(clients::isTerminated), "A client is stuck");
            }
            findings.note(
                    "Edits acknowledged: %,d by the killed process, %,d by the other",
                    byVictim.get(), bySurvivor.get());
            findings.require(
                    Patience.await(() -> !anyBackend("application_name = '" + VICTIM + "' or state like 'idle in%'")),
                    "A connection of the killed process, or a transaction, was left");
            editors.audit(database.observer());
        }
        return findings;
    }

    private void edit(ListEditors editors, String api, AtomicInteger acknowledged, BooleanSupplier mayBeGone) {
        try {
            while (!stopped) {
                acknowledged.addAndGet(editors.edit(api) ? 1 : 0);
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            if (!(e instanceof IOException && mayBeGone.getAsBoolean())) {
                findings.unexpected("A client", e);
            }
        }
    }

    private void letWork(Duration time, AtomicInteger acknowledged) {
        int before = acknowledged.get();
        Patience.pause(time.toMillis());
        findings.require(
                Patience.await(() -> acknowledged.get() >= before + EDITS_AT_LEAST), "A process does not save");
    }

    /** Every save writes tags last, so a lock on their table stops it after it has written other rows. */
    private void killWhileSaving(SampleProcess victim) throws SQLException {
        killed = true;
        findings.require(victim.killWhileWriting("todo_item_tag", database), "No save was caught half way");
        findings.count("Faults: process killed with a save half written");
    }

    private boolean anyBackend(String condition) {
        return !database.observer()
                .queryForList(
                        "select pid from pg_stat_activity where datname = current_database() and (" + condition + ")")
                .isEmpty();
    }
}
