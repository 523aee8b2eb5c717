package io.github.workscope.benchmarks.compare;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A container's way to run work in a new scope, and to reach that scope's three parts. */
record Container(String name, Consumer<Runnable> inScope, List<Supplier<Part>> parts) {

    /** Begins a scope, resolves its parts, and ends it. */
    long lifecycle() {
        Part.Tally tally = new Part.Tally();
        inScope.accept(() -> {
            for (int i = 0; i < parts.size(); i++) {
                parts.get(i).get().join(tally);
            }
        });
        return tally.expect(parts.size());
    }
}
