package io.github.workscope.internal.changes;

import io.github.workscope.Change;
import io.github.workscope.internal.hibernate.Enhanced;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Values;
import java.util.List;
import java.util.Set;
import org.hibernate.engine.spi.EntityEntry;

/** Works out what a save would write, without flushing or changing any entity. */
public final class Changes {

    private Changes() {}

    /** Lists the changes of a whole session. */
    public static List<EntityChange> of(SessionEdits edits) {
        edits.loadEdited();
        List<EntityChange> changes = edits.gone().changes();
        List<Object> live = PendingRows.live(edits);
        List<Object> removed = Orphans.removed(edits, () -> live);
        Set<Object> doomed = Values.identitySet(removed);
        for (Object entity : edits.tracked(EntityEntry::isExistsInDatabase)) {
            Diff diff = doomed.contains(entity) ? null : edits.diff(entity, Attribute::isSaved);
            if (diff != null && !diff.changed().isEmpty()) {
                changes.add(new EntityChange(entity, Change.Kind.CHANGED, diff));
            }
        }
        for (Object entity : removed) {
            if (edits.isStored(entity)) {
                changes.add(new EntityChange(
                        entity,
                        Change.Kind.REMOVED,
                        edits.diff(entity, attribute -> true).only(attribute -> false)));
            }
        }
        for (Object entity : live) {
            if (!doomed.contains(entity) && !edits.isStored(entity)) {
                changes.add(new EntityChange(entity, Change.Kind.ADDED, edits.diff(entity, attribute -> true)));
            }
        }
        return changes;
    }

    /** Tells whether one entity is new, removed or edited. */
    public static boolean isPending(Object entity, SessionEdits edits) {
        if (Enhanced.isProxy(entity)) {
            return false;
        }
        return !edits.isStored(entity)
                || edits.isDeleted(entity)
                || !edits.diff(entity, Attribute::isSaved).changed().isEmpty();
    }
}
