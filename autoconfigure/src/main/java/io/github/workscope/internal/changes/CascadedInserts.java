package io.github.workscope.internal.changes;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The new entities that a screen holds only because a cascade reached them, or as the children of a parent that removes
 * its orphans. Hibernate would insert one even after its
 * parent has let go of it, which the user takes for cancelling it.
 */
public final class CascadedInserts {

    private final Set<Object> entities = Collections.newSetFromMap(new IdentityHashMap<>(2));
    private final Set<Object> parentless = Collections.newSetFromMap(new IdentityHashMap<>(2));
    private final Set<Object> cancelled = Collections.newSetFromMap(new IdentityHashMap<>(2));
    private int merges;

    /** The entities, as a live set. Each is inserted only if {@link PendingRows#live} still reaches it. */
    public Set<Object> entities() {
        return entities;
    }

    /** The application itself persists or merges an entity, and so wants it whether or not anything holds it. */
    public void requested(@Nullable Object entity) {
        if (entities.remove(entity)) {
            parentless.add(entity);
        }
    }

    /** An entity is persisted by a cascade, or while a parent owns it. */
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

    /** An entity's insert has been queued. If it could be an orphan one day, it is watched until a parent owns it. */
    public void queued(Object entity, boolean canBeOrphaned) {
        if (merges > 0) {
            entities.add(entity);
        } else if (canBeOrphaned && !entities.contains(entity)) {
            parentless.add(entity);
        }
    }

    /** Forgets every entity. */
    public void clear() {
        entities.clear();
        parentless.clear();
        cancelled.clear();
    }

    /** The running save has taken an entity out of the session instead of inserting it. */
    public void cancel(Object entity) {
        if (entities.contains(entity)) {
            cancelled.add(entity);
        }
    }

    /** The entities that were cancelled. They may still hold stored children. */
    Set<Object> cancelled() {
        return cancelled;
    }

    /** The children that the application persisted before it gave them to a parent, as a live set. */
    public Set<Object> parentless() {
        return parentless;
    }

    /** Returns the action that goes back to the present. */
    Runnable capture() {
        List<Object> captured = List.copyOf(entities);
        List<Object> capturedParentless = List.copyOf(parentless);
        List<Object> capturedCancelled = List.copyOf(cancelled);
        return () -> {
            clear();
            entities.addAll(captured);
            parentless.addAll(capturedParentless);
            cancelled.addAll(capturedCancelled);
        };
    }
}
