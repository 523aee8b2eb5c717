package io.github.workscope.tests.domain;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import org.hibernate.annotations.SQLRestriction;

/** A row that disappears from every query once it is archived. */
@Entity
@SQLRestriction("not archived")
public class Memo {
    @Id
    @GeneratedValue
    private Long id;

    private String text;

    private boolean archived;

    public Long getId() {
        return id;
    }

    public void setArchived(boolean archived) {
        this.archived = archived;
    }
}
