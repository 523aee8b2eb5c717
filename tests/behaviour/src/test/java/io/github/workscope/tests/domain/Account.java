package io.github.workscope.tests.domain;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Version;
import org.springframework.data.domain.AbstractAggregateRoot;

/** An aggregate with an assigned id and domain events. */
@Entity
public class Account extends AbstractAggregateRoot<Account> {
    @Id
    private Long id;

    @Version
    private Integer version;

    private int balance;

    protected Account() {}

    public void add(int amount) {
        balance += amount;
        registerEvent(new Booked(id, amount));
    }

    public int getBalance() {
        return balance;
    }

    public record Booked(long account, int amount) {}
}
