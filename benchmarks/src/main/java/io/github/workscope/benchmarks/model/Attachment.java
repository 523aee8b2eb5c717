package io.github.workscope.benchmarks.model;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** A row with a large value that can be edited in place. */
@Entity
public class Attachment {

    @Id
    private long id;

    private byte[] content = {};

    public void setContent(byte[] content) {
        this.content = content;
    }

    public int size() {
        return content.length;
    }
}
