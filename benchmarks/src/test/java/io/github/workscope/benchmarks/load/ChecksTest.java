package io.github.workscope.benchmarks.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Screen;
import java.sql.Connection;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A run that passes means something only if its checks can fail. */
class ChecksTest {

    @Test
    void auditFindsEachKindOfDamage() throws Exception {
        Findings findings = new Findings();
        try (Bank bank = new Bank(2, 2, Patience.LIMIT);
                Screen<BookingForm> forgotten = bank.open();
                Connection kept = bank.pool().getConnection()) {
            Ledger ledger = bank.ledger();
            ledger.record(ledger.issue(), Ledger.Outcome.ACKNOWLEDGED);
            bank.service().book(1, ledger.issue());
            int half = ledger.issue();
            int twice = ledger.issue();
            ledger.record(half, Ledger.Outcome.UNKNOWN);
            ledger.record(twice, Ledger.Outcome.ACKNOWLEDGED);
            bank.database().observer().update("insert into entry (account_id, ticket) values (1, ?)", half);
            bank.service().book(1, twice);
            bank.service().book(1, twice);

            bank.audit(findings);
        }

        assertThat(findings.violations())
                .containsExactlyInAnyOrder(
                        "An acknowledged save is missing",
                        "A discarded edit is stored",
                        "An edit is stored in part",
                        "An edit is stored more than once",
                        "An account's total differs from its entries",
                        "A scope was left open",
                        "A connection was not given back");
    }

    @Test
    void heapThatKeepsGrowingIsNotFlat() {
        assertThat(HeapTrend.isFlat(List.of(60L, 64L, 68L, 72L, 76L, 80L))).isFalse();
        assertThat(HeapTrend.isFlat(List.of(60L, 62L, 90L, 61L, 63L, 62L))).isTrue();
    }
}
