package io.github.workscope.benchmarks.load;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import org.jspecify.annotations.Nullable;

/** One account's half of an edit. Nothing about it is unique, so an edit that is stored twice shows. */
@Entity
class Entry {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private @Nullable Long id;

    @ManyToOne(fetch = FetchType.LAZY)
    @SuppressWarnings("unused") // The ledger reads it with SQL.
    private @Nullable Account account;

    @SuppressWarnings("unused")
    private int ticket;

    Entry() {}

    Entry(Account account, int ticket) {
        this.account = account;
        this.ticket = ticket;
    }
}
