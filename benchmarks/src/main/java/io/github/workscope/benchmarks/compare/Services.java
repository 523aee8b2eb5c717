package io.github.workscope.benchmarks.compare;

import io.github.workscope.benchmarks.model.Folder;
import io.github.workscope.benchmarks.model.Folders;
import io.github.workscope.benchmarks.model.Item;
import io.github.workscope.benchmarks.model.Items;
import java.util.List;
import org.springframework.context.annotation.Scope;
import org.springframework.transaction.annotation.Transactional;

/** One service's code, as a method-call bean and as a transactional one. */
abstract class Services {

    private final Items items;
    private final Folders folders;

    Services(Items items, Folders folders) {
        this.items = items;
        this.folders = folders;
    }

    public long raise(long id) {
        return items.findById(id).orElseThrow().raise();
    }

    public long raiseFirst(int count) {
        List<Item> found = items.first(count);
        found.forEach(Item::raise);
        return found.size();
    }

    public void run(Runnable work) {
        work.run();
    }

    public long countNotes() {
        long count = 0;
        for (Folder folder : folders.findAll()) {
            count += folder.getNotes().size();
        }
        return count;
    }

    @Scope("method-call")
    static class AsCall extends Services {

        AsCall(Items items, Folders folders) {
            super(items, folders);
        }
    }

    static class InTransaction extends Services {

        InTransaction(Items items, Folders folders) {
            super(items, folders);
        }

        @Override
        @Transactional
        public long raise(long id) {
            return super.raise(id);
        }

        @Override
        @Transactional
        public long raiseFirst(int count) {
            return super.raiseFirst(count);
        }

        @Override
        @Transactional
        public long countNotes() {
            return super.countNotes();
        }

        @Transactional
        public long doNothing() {
            return 1;
        }
    }
}
