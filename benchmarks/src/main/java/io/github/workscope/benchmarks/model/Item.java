package io.github.workscope.benchmarks.model;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Version;
import org.jspecify.annotations.Nullable;

/** A small versioned row. */
@Entity
public class Item {

    @Id
    @GeneratedValue
    private @Nullable Long id;

    @Version
    private long version;

    private String name = "New item";
    private long amount;

    /** Changes the row, and returns its new amount. */
    public long raise() {
        return ++amount;
    }

    public long getVersion() {
        return version;
    }

    public String getName() {
        return name;
    }
}
