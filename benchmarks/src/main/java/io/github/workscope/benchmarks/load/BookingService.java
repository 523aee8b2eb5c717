package io.github.workscope.benchmarks.load;

import org.springframework.context.annotation.Scope;

/** The same edit as {@link BookingForm}'s, as a call. */
@Scope("method-call")
class BookingService {

    private final Accounts accounts;
    private final Entries entries;

    BookingService(Accounts accounts, Entries entries) {
        this.accounts = accounts;
        this.entries = entries;
    }

    public void book(long first, int ticket) {
        for (long id = first; id <= first + 1; id++) {
            Account account = accounts.findById(id).orElseThrow();
            account.add(ticket);
            entries.save(new Entry(account, ticket));
        }
    }

    public void bookAndFail(long first, int ticket) {
        book(first, ticket);
        entries.flush();
        throw new Refused();
    }
}
