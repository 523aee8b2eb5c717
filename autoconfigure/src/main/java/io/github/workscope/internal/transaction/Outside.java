package io.github.workscope.internal.transaction;

import io.github.workscope.internal.registry.CleanUp;
import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.ScopeRegistry;
import java.util.function.Predicate;

/** Takes a thread out of every scope and transaction for a while. */
public final class Outside {

    private Outside() {}

    /** Leaves with none of the thread's resources, and returns the action that goes back. */
    public static Runnable leave(ScopeRegistry registry) {
        return leave(registry, resource -> true);
    }

    /**
     * Runs transaction callbacks where what they write commits by itself, and cannot ride on a screen's next save. They
     * still find the resources that were bound for them.
     */
    static void runCallbacks(ScopeRegistry registry, Runnable callbacks) {
        Runnable back = leave(registry, resource -> resource instanceof NominalResource);
        try {
            callbacks.run();
        } finally {
            back.run();
        }
    }

    private static Runnable leave(ScopeRegistry registry, Predicate<Object> resources) {
        ThreadState outer = ThreadState.setAside(resources);
        Frame frame = registry.leaveAll();
        return () -> CleanUp.all(frame::close, outer::restore);
    }
}
