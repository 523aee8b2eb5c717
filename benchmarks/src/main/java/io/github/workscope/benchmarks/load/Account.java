package io.github.workscope.benchmarks.load;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Version;

/** A row that many writers change. Its total is the sum of its entries' tickets, unless an update was lost or repeated. */
@Entity
class Account {

    @Id
    private long id;

    @Version
    private long version;

    @SuppressWarnings("unused") // The audit reads it with SQL.
    private long total;

    void add(int ticket) {
        total += ticket;
    }
}
