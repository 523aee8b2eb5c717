package io.github.workscope.sample;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A named list of items. Adding, removing or moving an item raises the list's version. */
@Entity
public class TodoList {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private @Nullable Long id;

    @Version
    private long version;

    @OneLine
    @Size(max = 100)
    private String name = "";

    private boolean archived;

    @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
    @JoinColumn(name = "list_id", nullable = false)
    @OrderColumn(name = "item_order", nullable = false)
    private List<TodoItem> items = new ArrayList<>();

    protected TodoList() {}

    public TodoList(String name) {
        this.name = name.strip();
    }

    /** Returns the id, which is null until the list is saved. */
    public @Nullable Long getId() {
        return id;
    }

    public long getVersion() {
        return version;
    }

    public String getName() {
        return name;
    }

    public void setName(String name) {
        this.name = name.strip();
    }

    public boolean isArchived() {
        return archived;
    }

    public void setArchived(boolean archived) {
        this.archived = archived;
    }

    public List<TodoItem> getItems() {
        return Collections.unmodifiableList(items);
    }

    public TodoItem item(long itemId) {
        return items.stream()
                .filter(item -> Objects.equals(item.getId(), itemId))
                .findFirst()
                .orElseThrow(() -> new NotFoundException("item", itemId));
    }

    public TodoItem addItem(String title) {
        TodoItem item = new TodoItem(title);
        items.add(item);
        return item;
    }

    public void removeItem(TodoItem item) {
        items.remove(item);
    }

    public void moveItem(int from, int to) {
        // Checked first, or a bad target would leave the item removed.
        Objects.checkIndex(to, items.size());
        items.add(to, items.remove(from));
    }

    /** Puts the items with some ids into the order of those ids. Other items keep their places. */
    void orderLike(List<Long> ids) {
        Iterator<TodoItem> ordered = items.stream()
                .filter(item -> ids.contains(item.getId()))
                .sorted(Comparator.comparing(item -> ids.indexOf(item.getId())))
                .toList()
                .iterator();
        items.replaceAll(item -> ids.contains(item.getId()) ? ordered.next() : item);
    }
}
