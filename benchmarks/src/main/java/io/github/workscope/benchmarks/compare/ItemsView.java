package io.github.workscope.benchmarks.compare;

import io.github.workscope.benchmarks.model.Item;
import io.github.workscope.benchmarks.model.Items;
import java.util.List;
import java.util.stream.LongStream;
import org.springframework.context.annotation.Scope;

/** A view model over some items. */
@Scope("viewmodel")
class ItemsView {

    private final Items items;
    private List<Item> shown = List.of();

    ItemsView(Items items) {
        this.items = items;
    }

    public long doNothing() {
        return 1;
    }

    public void load(int count) {
        shown = items.first(count);
    }

    public void loadOneByOne(int count) {
        shown = LongStream.rangeClosed(1, count)
                .mapToObj(id -> items.findById(id).orElseThrow())
                .toList();
    }

    public void addOneByOne(int count) {
        for (int i = 0; i < count; i++) {
            items.save(new Item());
        }
    }

    public void raise(int count) {
        shown.subList(0, count).forEach(Item::raise);
    }

    public Item item(int place) {
        return shown.get(place);
    }

    public void flush() {
        items.flush();
    }
}
