package io.github.workscope.benchmarks.load;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.util.Assert;

/**
 * What the clients were told about each edit, to be compared with the database. An edit writes several rows that carry
 * its ticket. The ledger's size is fixed, so that it does not look like a leak.
 */
final class Ledger {

    private static final int CAPACITY = 1 << 24;
    private static final List<Outcome> OUTCOMES = List.of(Outcome.values());

    private final byte[] outcomes = new byte[CAPACITY];
    private int issued;
    private int acknowledged;

    enum Outcome {
        /** Discarded, or failed with a clear answer. This is what a new ticket is. */
        DROPPED,
        /** The client was told that it is stored. */
        ACKNOWLEDGED,
        /** The client got no answer. */
        UNKNOWN
    }

    synchronized int issue() {
        Assert.state(issued < CAPACITY - 1, "The ledger is full: choose a shorter duration");
        return ++issued;
    }

    @SuppressWarnings("EnumOrdinal")
    synchronized void record(int ticket, Outcome outcome) {
        outcomes[ticket] = (byte) outcome.ordinal();
        acknowledged += outcome == Outcome.ACKNOWLEDGED ? 1 : 0;
    }

    synchronized int acknowledged() {
        return acknowledged;
    }

    /**
     * Compares the ledger with the database.
     *
     * @param query gives each stored ticket and the number of its rows
     * @param wholeEdit the number of rows that one edit writes
     */
    synchronized void check(JdbcTemplate database, String query, int wholeEdit, Findings findings) {
        BitSet stored = new BitSet();
        database.query(query, (RowCallbackHandler) row -> {
            stored.set(row.getInt(1));
            findings.require(row.getInt(2) >= wholeEdit, "An edit is stored in part");
            findings.require(row.getInt(2) <= wholeEdit, "An edit is stored more than once");
        });
        Map<Outcome, Integer> totals = new EnumMap<>(Outcome.class);
        for (int ticket = 1; ticket <= issued; ticket++) {
            Outcome outcome = OUTCOMES.get(outcomes[ticket]);
            totals.merge(outcome, 1, Integer::sum);
            findings.require(outcome != Outcome.ACKNOWLEDGED || stored.get(ticket), "An acknowledged save is missing");
            findings.require(outcome != Outcome.DROPPED || !stored.get(ticket), "A discarded edit is stored");
        }
        findings.require(acknowledged > 0, "Nothing was saved");
        findings.note(
                "Ledger: %,d edits acknowledged, %,d discarded or refused, %,d unanswered; %,d in the database",
                acknowledged,
                totals.getOrDefault(Outcome.DROPPED, 0),
                totals.getOrDefault(Outcome.UNKNOWN, 0),
                stored.cardinality());
    }
}
