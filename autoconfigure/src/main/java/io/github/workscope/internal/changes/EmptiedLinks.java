package io.github.workscope.internal.changes;

import java.util.ArrayList;
import java.util.List;

/**
 * The links that were emptied to make way for a deletion that the application kept. They return if that deletion is
 * dropped, and the links that the application emptied itself do not.
 */
public final class EmptiedLinks {

    private final List<Link> links = new ArrayList<>(0);

    /** Notes a link whose target is the session's own object, and no proxy for that. */
    public void add(Link link) {
        links.add(link);
    }

    /** Lists those of one entity. */
    public List<Link> of(Object owner) {
        return links.stream().filter(link -> link.owner() == owner).toList();
    }

    /** Forgets the links to an entity that is no longer deleted. */
    public void forgetTo(Object target) {
        links.removeIf(link -> link.target() == target);
    }

    void clear() {
        links.clear();
    }

    /** Returns the action that goes back to the present links. */
    Runnable capture() {
        List<Link> captured = List.copyOf(links);
        return () -> {
            links.clear();
            links.addAll(captured);
        };
    }
}
