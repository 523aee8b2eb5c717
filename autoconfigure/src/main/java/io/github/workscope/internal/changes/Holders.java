package io.github.workscope.internal.changes;

import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.engine.spi.SessionImplementor;

/** Who holds whom in a session at one moment, as far as it is loaded. */
public final class Holders {

    private final SessionImplementor session;
    private final Map<Object, List<Link>> byTarget = new HashMap<>();

    /** Looks at the links of some entities, including those inside embeddable elements and map keys. */
    public Holders(List<Object> owners, SessionEdits edits) {
        this.session = edits.session();
        for (Object owner : owners) {
            Graph.forEachLink(
                    owner,
                    attribute -> true,
                    edits,
                    (attribute, target) -> byTarget.computeIfAbsent(
                                    Values.identity(target, session), key -> new ArrayList<>(2))
                            .add(new Link(owner, attribute, target)));
        }
    }

    /** Looks at the links of all the entities that a save would leave, given those that it would delete. */
    public static Holders surviving(Set<Object> doomed, SessionEdits edits) {
        return new Holders(
                PendingRows.live(edits).stream()
                        .filter(holder -> !doomed.contains(holder))
                        .toList(),
                edits);
    }

    /** Lists the links to an entity. */
    public List<Link> of(Object entity) {
        return byTarget.getOrDefault(Values.identity(entity, session), List.of());
    }
}
