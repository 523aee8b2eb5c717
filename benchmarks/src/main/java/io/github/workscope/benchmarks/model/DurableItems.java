package io.github.workscope.benchmarks.model;

import io.github.workscope.Durable;
import java.util.List;
import org.springframework.context.annotation.Scope;

/** A durable view model over some items. */
@Durable
@Scope("viewmodel")
public class DurableItems {

    private final Items items;
    private List<Item> shown = List.of();

    DurableItems(Items items) {
        this.items = items;
    }

    public void load(int count) {
        shown = items.first(count);
    }

    public Item first() {
        return shown.get(0);
    }
}
