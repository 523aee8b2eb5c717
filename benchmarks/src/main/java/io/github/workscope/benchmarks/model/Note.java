package io.github.workscope.benchmarks.model;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import org.jspecify.annotations.Nullable;

/** A child of a folder. */
@Entity
public class Note {

    @Id
    private long id;

    @ManyToOne(fetch = FetchType.LAZY)
    private @Nullable Folder folder;

    private String name = "";

    public @Nullable Folder getFolder() {
        return folder;
    }

    public String getName() {
        return name;
    }
}
