package io.github.workscope.sample;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Version;
import jakarta.validation.constraints.Size;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One thing to do. It belongs to a list, and is saved and deleted with it. */
@Entity
public class TodoItem {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private @Nullable Long id;

    @Version
    private long version;

    @OneLine
    @Size(max = 200)
    private String title = "";

    private boolean done;

    @ElementCollection
    @CollectionTable(name = "todo_item_tag", joinColumns = @JoinColumn(name = "item_id"))
    @Column(name = "tag", nullable = false)
    private Set<@OneLine @Size(max = 30) String> tags = new HashSet<>();

    protected TodoItem() {}

    TodoItem(String title) {
        this.title = title.strip();
    }

    /** Returns the id, which is null until the item is saved. */
    public @Nullable Long getId() {
        return id;
    }

    public long getVersion() {
        return version;
    }

    public String getTitle() {
        return title;
    }

    public void setTitle(String title) {
        this.title = title.strip();
    }

    public boolean isDone() {
        return done;
    }

    public void setDone(boolean done) {
        this.done = done;
    }

    /** Returns the tags in alphabetical order. */
    public List<String> getTags() {
        return tags.stream().sorted().toList();
    }

    public void setTags(Collection<String> newTags) {
        Set<String> wanted = newTags.stream().map(String::strip).collect(Collectors.toSet());
        tags.retainAll(wanted);
        tags.addAll(wanted);
    }
}
