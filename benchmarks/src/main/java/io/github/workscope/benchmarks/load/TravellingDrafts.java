package io.github.workscope.benchmarks.load;

import io.github.workscope.testdb.TestDatabase;
import java.io.IOException;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Visitors edit durable drafts on two processes of the sample, while those are killed and the database restarts. */
final class TravellingDrafts {

    private static final int VISITORS = 4;
    private static final int ITEMS = 3;

    private final Findings findings = new Findings();
    private final TestDatabase database = TestDatabase.create();
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Ledger ledger = new Ledger();
    private final List<SampleProcess> processes = new ArrayList<>();
    private final List<String> sites = new CopyOnWriteArrayList<>();
    private final Map<Integer, DraftEditor> leftOpen = new ConcurrentHashMap<>();
    private final AtomicInteger finished = new AtomicInteger();
    private volatile boolean stopped;

    private TravellingDrafts() {}

    static Findings run(Duration duration) throws IOException, SQLException {
        TravellingDrafts run = new TravellingDrafts();
        try {
            return run.run(SampleProcess.requireJar(), duration);
        } finally {
            for (SampleProcess process : run.processes) {
                process.close();
            }
        }
    }

    private Findings run(Path jar, Duration duration) throws IOException, SQLException {
        for (int node = 0; node < 2; node++) {
            processes.add(new SampleProcess(jar, database, "node" + node, true));
        }
        processes.forEach(process -> sites.add(process.awaitSite()));
        ExecutorService visitors = Executors.newFixedThreadPool(VISITORS);
        try {
            IntStream.range(0, VISITORS).forEach(unused -> visitors.execute(this::visit));
            causeFaults(jar, System.nanoTime() + duration.toNanos());
        } finally {
            stopped = true;
            visitors.shutdown();
            findings.require(Patience.await(visitors::isTerminated), "A visitor is stuck");
        }
        leftOpen.forEach((ticket, editor) -> findings.require(
                editor.titles().equals(titles(ticket)), "An acknowledged edit is not in its draft exactly once"));
        findings.note("Drafts left open, each with all its edits: %,d", leftOpen.size());
        ledger.check(database.observer(), """
                select substr(l.name, 7)::integer, 1 + count(i.id)
                from todo_list l left join todo_item i on i.list_id = l.id where l.name like 'ticket%' group by l.name
                """, 1 + ITEMS, findings);
        return findings;
    }

    /** The processes are killed in turn: in the middle of a save, and at any moment. The last one is not started again. */
    private void causeFaults(Path jar, long deadline) throws IOException, SQLException {
        for (int round = 0; true; round++) {
            int node = round % 2;
            letWork();
            Faults.restart(database, findings);
            letWork();
            if (round % 4 < 2) {
                findings.require(
                        processes.get(node).killWhileWriting("todo_item", database), "No save was caught half way");
                findings.count("Faults: process killed with a save half written");
            } else {
                processes.get(node).kill();
                findings.count("Faults: process killed");
            }
            letWork();
            if (System.nanoTime() - deadline > 0) {
                return;
            }
            processes
                    .set(node, new SampleProcess(jar, database, "node" + node, true))
                    .close();
            sites.set(node, processes.get(node).awaitSite());
        }
    }

    private void letWork() {
        int before = finished.get();
        findings.require(
                Patience.await(() -> finished.get() >= before + 2 * VISITORS
                        || !findings.violations().isEmpty()),
                "The visitors get nowhere");
    }

    private void visit() {
        AtomicInteger turn = new AtomicInteger();
        try {
            while (!stopped) {
                int ticket = ledger.issue();
                DraftEditor editor = new DraftEditor(client, () -> sites.get(turn.incrementAndGet() % 2), findings);
                editor.begin("ticket" + ticket);
                titles(ticket).forEach(editor::add);
                switch (ThreadLocalRandom.current().nextInt(8)) {
                    case 0 -> leftOpen.put(ticket, editor);
                    case 1 -> editor.cancel();
                    default -> {
                        editor.save();
                        ledger.record(ticket, Ledger.Outcome.ACKNOWLEDGED);
                    }
                }
                finished.incrementAndGet();
            }
        } catch (RuntimeException e) {
            findings.unexpected("A visitor", e);
        }
    }

    private static List<String> titles(int ticket) {
        return IntStream.range(0, ITEMS).mapToObj(item -> ticket + "-" + item).toList();
    }
}
