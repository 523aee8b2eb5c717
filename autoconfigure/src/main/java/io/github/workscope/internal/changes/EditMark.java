package io.github.workscope.internal.changes;

import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Snapshots;
import io.github.workscope.internal.mapping.Values;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.hibernate.event.spi.EventSource;
import org.jspecify.annotations.Nullable;

/** The pending edits of one moment, which tell later ones from earlier ones. Taking it runs no query. */
public final class EditMark {

    private final SessionEdits edits;
    private final Map<Object, EntityValues> values = new IdentityHashMap<>();
    private final Set<Object> deleted;

    /** Notes what is pending now. */
    public EditMark(SessionEdits edits) {
        this.edits = edits;
        this.deleted = Values.identitySet(edits.deleted());
        for (Object entity : PendingRows.liveFrom(edits.touched(), edits)) {
            values.put(entity, current(entity).map(this::copy));
        }
    }

    /** Tells whether any entity has been edited, added or removed since. */
    public boolean hasLaterEdits() {
        edits.loadEdited();
        return values.entrySet().stream().anyMatch(noted -> differs(noted.getKey(), noted.getValue()))
                || edits.touched().stream()
                        .anyMatch(entity -> edits.isDeleted(entity)
                                ? !deleted.contains(entity)
                                : !values.containsKey(entity) && Changes.isPending(entity, edits));
    }

    /** What has been loaded since is an edit only if it is not what the row holds. */
    private boolean differs(Object entity, EntityValues noted) {
        return Diff.between(noted, current(entity), edits.session()).changed().stream()
                .anyMatch(attribute -> noted.knows(attribute)
                        || edits.diff(entity, attribute::equals).has(attribute));
    }

    private @Nullable Object copy(Attribute attribute, @Nullable Object value) {
        EventSource session = edits.session();
        return value instanceof Contents contents
                ? contents.map(
                        key -> Snapshots.copy(Contents.keyType(attribute.collection()), key, session),
                        element -> Snapshots.copy(attribute.elementType(), element, session))
                : Snapshots.copy(attribute.type(), value, session);
    }

    private EntityValues current(Object entity) {
        return EntityValues.current(entity, edits.mapping(entity), Attribute::isSaved, edits.session());
    }
}
