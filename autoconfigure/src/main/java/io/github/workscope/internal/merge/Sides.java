package io.github.workscope.internal.merge;

import io.github.workscope.Conflict;
import io.github.workscope.internal.changes.Diff;
import io.github.workscope.internal.hibernate.RowIds;
import io.github.workscope.internal.mapping.Attribute;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What this session and other writers have each made of one entity since it was loaded.
 *
 * @param mine from the loaded values to those that the entity has now
 * @param theirs from the loaded values to the stored ones. The entities among those belong to another session
 * @param rowIds the stored row ids of its id bags
 */
public record Sides(
        Object entity, Diff mine, Diff theirs, @Nullable Object storedVersion, Map<Attribute, RowIds> rowIds) {

    /** Tells whether this session changed an attribute. */
    public boolean edited(Attribute attribute) {
        return mine.has(attribute);
    }

    /** Tells whether someone else changed an attribute. That cannot be known of one that was overwritten unread. */
    public boolean changed(Attribute attribute) {
        return theirs.has(attribute) && theirs.before().knows(attribute);
    }

    /** The attributes of the entity's class. */
    public List<Attribute> attributes() {
        return mine.after().mapping().attributes();
    }

    /** Lists, for the application, each attribute that either side changed. */
    Conflict toConflict() {
        return new Conflict(
                entity,
                false,
                attributes().stream()
                        .filter(attribute -> (attribute.isSaved() || attribute.isLink())
                                && (edited(attribute) || changed(attribute)))
                        .map(attribute -> new Conflict.Attribute(
                                attribute.name(),
                                mine.before().display(attribute),
                                mine.after().display(attribute),
                                theirs.after().display(attribute)))
                        .toList());
    }
}
