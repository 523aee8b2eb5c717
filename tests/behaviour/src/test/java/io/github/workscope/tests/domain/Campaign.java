package io.github.workscope.tests.domain;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.hibernate.annotations.NaturalId;

/** A row that others refer to by its code. */
@Entity
public class Campaign {
    @Id
    private Long id;

    @NaturalId
    private String code;
}
