package io.github.workscope.internal.changes;

import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.LockMode;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.event.spi.EventSource;

/** The children that a session has given another parent. A parent that was only loaded with a child has not been given it. */
final class Adoptions {

    private final SessionEdits edits;
    private final EventSource session;
    private final Set<Object> live;
    private final Set<Object> adopted = new HashSet<>();
    private final Map<Object, List<Link>> toOneHolders = new HashMap<>();

    /** Looks at the entities that will have a row after a flush, unless they are orphans. */
    Adoptions(List<Object> live, SessionEdits edits) {
        this.edits = edits;
        this.session = edits.session();
        this.live = Values.identitySet(live);
        edits.strays().forEach(child -> adopted.add(Values.identity(child, session)));
        new Links(live, Attribute::removesOrphans, edits)
                .added().stream()
                        .filter(link -> !Values.replacesAnother(link.target(), session))
                        .forEach(link -> adopted.add(Values.identity(link.target(), session)));
        live.forEach(parent -> Graph.forEachLink(
                parent, link -> link.removesOrphans() && !link.isCollection(), edits, (link, child) -> {
                    if (!Values.replacesAnother(child, session)) {
                        toOneHolders
                                .computeIfAbsent(Values.identity(child, session), key -> new ArrayList<>(1))
                                .add(new Link(parent, link, child));
                    }
                }));
    }

    /** Tells whether the child that a link has let go of has only moved. */
    boolean makeUpFor(Link released) {
        Object child = Values.identity(released.target(), session);
        return adopted.contains(child)
                // A move adds nothing to a parent that was loaded after others had made the same move.
                || Parents.movedInto(released.target(), edits).anyMatch(live::contains)
                || FormerParents.isOutdated(released, edits)
                || toOneHolders.getOrDefault(child, List.of()).stream()
                        .anyMatch(holder -> isWritten(holder.owner())
                                || !holder.attribute()
                                        .name()
                                        .equals(released.attribute().name()));
    }

    /** A parent that was inserted at once, to get its id, already counts its one child as stored. */
    private boolean isWritten(Object parent) {
        EntityEntry entry = edits.context().getEntry(parent);
        return entry != null && entry.getLockMode() == LockMode.WRITE;
    }
}
