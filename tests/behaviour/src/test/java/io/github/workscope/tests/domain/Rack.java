package io.github.workscope.tests.domain;

import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PreUpdate;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;

/** A row with a lazy link, and with elements that Hibernate reads through an unmodifiable view. */
@Entity
public class Rack {
    @Id
    private Long id;

    private String name;

    @ManyToOne(fetch = FetchType.LAZY)
    private Rack beside;

    private Set<String> tools = new HashSet<>();

    @Access(AccessType.PROPERTY)
    @ElementCollection
    public Set<String> getTools() {
        return Collections.unmodifiableSet(tools);
    }

    public void setTools(Set<String> tools) {
        this.tools = tools;
    }

    public void add(String tool) {
        tools.add(tool);
    }

    public String getName() {
        return name;
    }

    public void setName(String name) {
        this.name = name;
    }

    @PreUpdate
    void nameAfterNeighbour() {
        if ("by".equals(name)) {
            name += " " + beside.getName();
        }
    }

    public Rack getBeside() {
        return beside;
    }
}
