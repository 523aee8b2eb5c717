package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.hibernate.event.spi.EventSource;

/**
 * Takes over from others the link edits that this session has just taken back, where they have made them too. A refresh of
 * the link's owner would do that, but it passes over an owner that is to be deleted, and over a many-to-many that is still
 * in conflict. A child would then be deleted with a parent that both sides took it from, or keeping mine would undo a link
 * that both sides made.
 */
final class SharedLinks {

    private final SessionEdits edits;
    private final EventSource session;
    private final Set<Object> doomed;

    /** Is given the entities that were to be deleted before any edit was taken back. */
    SharedLinks(Set<Object> doomed, SessionEdits edits) {
        this.edits = edits;
        this.session = edits.session();
        this.doomed = doomed;
    }

    /** Looks at the edits whose owners pass a test. Returns both ends of each link that it has taken over. */
    List<Object> takeOver(List<LinkUndo.Undone> undone, Predicate<Object> owners) {
        List<Object> ends = new ArrayList<>();
        try (StoredRows rows = StoredRows.of(edits)) {
            for (LinkUndo.Undone edit : undone) {
                Object owner = edit.owner();
                Attribute link = edit.attribute();
                boolean passedOver = link.isExclusive() ? doomed.contains(owner) : link.hasOwnRows();
                Sides sides = passedOver && owners.test(owner) && edits.isStored(owner)
                        ? rows.sides(owner, link::equals)
                        : null;
                if (sides != null && sides.changed(link)) {
                    ends.addAll(takeOver(edit, sides));
                }
            }
        }
        return ends;
    }

    private List<Object> takeOver(LinkUndo.Undone edit, Sides sides) {
        Attribute link = edit.attribute();
        List<Object> removed = edit.removed().stream()
                .filter(Values.among(sides.theirs().removed(link, session), session))
                .toList();
        // A child that they added to a parent which this session deletes must stay a conflict.
        List<Object> added = edit.added().stream()
                .filter(Values.among(
                        link.isExclusive() ? List.of() : sides.theirs().added(link, session), session))
                .toList();
        List<Object> ends = new ArrayList<>(removed);
        ends.addAll(added);
        if (!ends.isEmpty()) {
            LoadedLinks loaded = new LoadedLinks(edit.owner(), edits);
            loaded.remove(link::equals, Values.among(removed, session));
            if (!added.isEmpty()) {
                loaded.add(link, sides, Values.among(added, session));
            }
            ends.add(edit.owner());
        }
        return ends;
    }
}
