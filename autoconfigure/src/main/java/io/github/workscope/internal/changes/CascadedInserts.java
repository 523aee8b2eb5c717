package io.github.workscope.internal.changes;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The new entities that a screen holds only because a cascade reached them. Hibernate would insert one even after its
 * parent has let go of it, which the user takes for cancelling it.
 */
public final class CascadedInserts {

    private final Set<Object> entities = Collections.newSetFromMap(new IdentityHashMap<>(2));
    private int merges;

    public Set<Object> entities() {
        return entities;
    }

    /** The application itself persists or merges an entity, and so wants it whether or not anything holds it. */
    public void requested(@Nullable Object entity) {
        entities.remove(entity);
    }

    public void persisted(Object entity) {
        entities.add(entity);
    }

    /** Runs a merge that a cascade makes. What it inserts are copies, which only the queue gets to see. */
    public void merging(Runnable merge) {
        merges++;
        try {
            merge.run();
        } finally {
            merges--;
        }
    }

    public void queued(Object entity) {
        if (merges > 0) {
            entities.add(entity);
        }
    }

    /** Returns the action that goes back to the present. */
    public Runnable capture() {
        List<Object> captured = List.copyOf(entities);
        return () -> {
            entities.clear();
            entities.addAll(captured);
        };
    }
}
