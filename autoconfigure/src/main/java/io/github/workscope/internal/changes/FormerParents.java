package io.github.workscope.internal.changes;

import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Values;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Follows the moves that were written before the old parent let go of the child. Such a parent looks just like one that was
 * loaded after others had moved the child there, but letting go of the child only completes the move.
 */
public final class FormerParents {

    private FormerParents() {}

    /** Notes the parents that still hold one of some children, whose own sides are about to be written with another. */
    public static void note(List<Object> written, SessionEdits edits) {
        Map<Object, Set<Object>> held = new IdentityHashMap<>();
        for (Object child : edits.stored(written)) {
            Parents.movesOf(child, edits).forEach(role -> {
                Attribute back = Objects.requireNonNull(role.backReference());
                Object named = edits.diff(child, back::equals).before().get(back);
                Object parent = named == null ? null : Values.tracked(named, edits.session());
                if (parent != null
                        && held.computeIfAbsent(parent, key -> childrenOf(key, edits))
                                .contains(Values.identity(child, edits.session()))) {
                    edits.formerParents().add(parent);
                }
            });
        }
    }

    private static Set<Object> childrenOf(Object parent, SessionEdits edits) {
        Set<Object> children = new HashSet<>();
        Graph.forEachLink(
                parent,
                Attribute::removesOrphans,
                edits,
                (link, child) -> children.add(Values.identity(child, edits.session())));
        return children;
    }
}
