package io.github.workscope.tests.domain;

import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.envers.Audited;
import org.hibernate.envers.NotAudited;

/** An audited entity with elements, whose children hold large objects. */
@Entity
@Audited
public class Binder {
    @Id
    @GeneratedValue
    private Long id;

    @ElementCollection
    private Set<String> labels = new HashSet<>();

    @NotAudited
    @OneToMany(mappedBy = "binder", cascade = CascadeType.ALL)
    private List<Scan> scans = new ArrayList<>();

    public Scan add(String text) {
        Scan scan = new Scan(this, text);
        scans.add(scan);
        return scan;
    }

    public Long getId() {
        return id;
    }

    public Set<String> getLabels() {
        return labels;
    }

    public List<Scan> getScans() {
        return scans;
    }
}
