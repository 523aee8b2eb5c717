package io.github.workscope.tests.domain;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;

/** An entity that takes its id from another's identity column. */
@Entity
public class Footnote {
    @Id
    private Long id;

    @MapsId
    @OneToOne
    @OnDelete(action = OnDeleteAction.CASCADE)
    private Note note;

    protected Footnote() {}

    public Footnote(Note note) {
        this.note = note;
    }
}
