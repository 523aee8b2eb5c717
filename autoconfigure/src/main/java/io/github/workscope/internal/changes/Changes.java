package io.github.workscope.internal.changes;

import io.github.workscope.Change;
import io.github.workscope.internal.hibernate.Enhanced;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Works out what a save would write, without flushing or changing any entity. */
public final class Changes {

    private Changes() {}

    /** Lists the changes of a whole session. */
    public static List<EntityChange> of(SessionEdits edits) {
        edits.takeBackDroppedProxies();
        edits.loadEdited();
        return of(edits.touched(), edits);
    }

    private static List<EntityChange> of(List<Object> touched, SessionEdits edits) {
        List<EntityChange> changes = edits.gone().changes();
        if (touched.isEmpty()) {
            return changes;
        }
        UncheckedWrites.warnOfUnread(touched, edits);
        // Only an entity that has been touched can hold a new one, or have let go of a stored one.
        List<Object> live = PendingRows.liveFrom(touched, edits);
        List<Object> removed = Orphans.removed(touched, edits, () -> PendingRows.live(edits));
        Set<Object> doomed = Values.identitySet(removed);
        for (Object entity : edits.stored(touched)) {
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

    /** Tells whether a session has any. It stops at the first edited entity. */
    public static boolean exist(SessionEdits edits) {
        edits.loadEdited();
        List<Object> touched = new ArrayList<>();
        boolean edited =
                Touched.anyMatch(edits.context(), edits.mappings(), edits.session(), mapping -> true, entity -> {
                    touched.add(entity);
                    return edits.isStored(entity)
                            && !edits.diff(entity, Attribute::isUpdatableColumn)
                                    .changed()
                                    .isEmpty();
                });
        return edited || !of(touched, edits).isEmpty();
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

    /** Tells whether an entity is new, and a flush would insert it. */
    public static boolean adds(Object entity, SessionEdits edits) {
        return !edits.isStored(entity)
                && of(edits).stream()
                        .anyMatch(change -> change.entity() == entity && change.kind() == Change.Kind.ADDED);
    }
}
