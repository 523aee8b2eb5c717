package io.github.workscope.benchmarks.model;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;

/** A parent with lazy children. */
@Entity
public class Folder {

    @Id
    private long id;

    private String name = "";

    @OneToMany(mappedBy = "folder")
    private List<Note> notes = new ArrayList<>();

    public String getName() {
        return name;
    }

    public List<Note> getNotes() {
        return notes;
    }
}
