package io.github.workscope.benchmarks.load;

import java.util.List;
import org.springframework.context.annotation.Scope;

/** A screen on two neighbouring accounts. One edit updates both and inserts an entry for each. */
@Scope("viewmodel")
class BookingForm {

    private final Accounts accounts;
    private final Entries entries;
    private List<Account> pair = List.of();

    BookingForm(Accounts accounts, Entries entries) {
        this.accounts = accounts;
        this.entries = entries;
    }

    public void load(long first) {
        pair = List.of(
                accounts.findById(first).orElseThrow(),
                accounts.findById(first + 1).orElseThrow());
    }

    public void book(int ticket) {
        for (Account account : pair) {
            account.add(ticket);
            entries.save(new Entry(account, ticket));
        }
    }

    public void flushAndFail() {
        entries.flush();
        throw new Refused();
    }
}
