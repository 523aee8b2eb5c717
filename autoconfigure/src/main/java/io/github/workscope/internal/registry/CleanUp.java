package io.github.workscope.internal.registry;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Runs clean-up steps so that one that fails stops none of the others. */
public final class CleanUp {

    private CleanUp() {}

    /** Runs every step, and then throws the first failure with the later ones suppressed. */
    public static void all(Runnable... steps) {
        each(Arrays.asList(steps), Runnable::run);
    }

    /** Runs a step on every item, and then throws the first failure with the later ones suppressed. */
    public static <T> void each(List<? extends T> items, Consumer<T> step) {
        for (int i = 0; i < items.size(); i++) {
            try {
                step.accept(items.get(i));
            } catch (RuntimeException | Error first) {
                try {
                    each(items.subList(i + 1, items.size()), step);
                } catch (RuntimeException | Error later) {
                    if (later != first) {
                        first.addSuppressed(later);
                    }
                }
                throw first;
            }
        }
    }
}
