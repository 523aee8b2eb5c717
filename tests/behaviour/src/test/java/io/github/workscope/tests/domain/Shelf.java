package io.github.workscope.tests.domain;

import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PreUpdate;
import org.hibernate.annotations.SQLRestriction;

/** A row that Hibernate reads through a getter, with a lazy link. It can be hidden. */
@Entity
@SQLRestriction("name <> 'hidden'")
public class Shelf {
    @Id
    private Long id;

    private String name;

    @ManyToOne(fetch = FetchType.LAZY)
    private Shelf below;

    @Access(AccessType.PROPERTY)
    public String getName() {
        return name;
    }

    public void setName(String name) {
        this.name = name;
    }

    @PreUpdate
    void nameAfterTheOneBelow() {
        if ("above".equals(name)) {
            name += " " + below.getName();
        }
    }

    public Shelf getBelow() {
        return below;
    }
}
