package io.github.workscope.internal.changes;

import io.github.workscope.internal.mapping.Attribute;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hibernate.engine.spi.CascadingActions;

/** Works out which entities a flush would insert or keep. */
public final class PendingRows {

    private PendingRows() {}

    /** Lists the entities that will have a row after a flush, unless they are orphans. Some may not be persisted yet. */
    public static List<Object> live(SessionEdits edits) {
        return liveFrom(edits.tracked(entry -> true), edits);
    }

    /** Like {@link #live}, for those that some of the session's entities lead to. */
    static List<Object> liveFrom(List<Object> tracked, SessionEdits edits) {
        Set<Object> conditional = edits.cascaded().entities();
        List<Object> roots = new ArrayList<>(tracked);
        roots.removeIf(edits::isDeleted);
        if (conditional.isEmpty()) {
            return Graph.cascade(roots, CascadingActions.PERSIST, edits);
        }
        roots.removeIf(conditional::contains);
        return Graph.reach(
                roots,
                attribute -> true,
                link -> link.attribute().cascades(CascadingActions.PERSIST)
                        || (conditional.contains(link.target()) && keeps(link.attribute(), link.target(), edits)),
                edits);
    }

    /** Tells whether an entity's class is one that some parent deletes when it lets go of it. */
    public static boolean canBeOrphaned(Object entity, SessionEdits edits) {
        return edits.mappings().parentRolesOf(edits.mapping(entity).persister()).stream()
                .anyMatch(role -> role.attribute().removesOrphans());
    }

    /** A child is kept only by a parent. Any other entity is kept by whatever needs its row. */
    private static boolean keeps(Attribute attribute, Object target, SessionEdits edits) {
        return attribute.removesOrphans()
                || attribute.cascades(CascadingActions.MERGE)
                || (!attribute.isInverse() && !canBeOrphaned(target, edits));
    }
}
