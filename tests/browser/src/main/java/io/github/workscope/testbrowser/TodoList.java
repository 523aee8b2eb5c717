package io.github.workscope.testbrowser;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.List;

/** A list. Its name is unique, which gives tests a way to make a save fail. */
@Entity
public class TodoList {

    @Id
    private Long id;

    @Version
    private long version;

    @Column(unique = true)
    private String name;

    @OneToMany(mappedBy = "list", cascade = CascadeType.ALL)
    @OrderBy("id")
    private List<TodoItem> items = new ArrayList<>();

    protected TodoList() {}

    public Long getId() {
        return id;
    }

    public long getVersion() {
        return version;
    }

    public String getName() {
        return name;
    }

    public void setName(String name) {
        this.name = name;
    }

    public List<TodoItem> getItems() {
        return items;
    }

    public void add(String title) {
        items.add(new TodoItem(this, title));
    }
}
