package io.github.workscope.internal.merge;

import io.github.workscope.Conflict;
import io.github.workscope.internal.changes.Diff;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.RowIds;
import java.util.List;
import java.util.Map;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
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
    Conflict toConflict(SessionImplementor session) {
        Diff apart = Diff.between(mine.after(), theirs.after(), session);
        return new Conflict(
                entity,
                false,
                attributes().stream()
                        .filter(attribute -> (attribute.isSaved() || attribute.isLink())
                                && (edited(attribute) || changed(attribute)))
                        .map(attribute -> {
                            Object loaded = mine.before().display(attribute);
                            Object held = edited(attribute) ? mine.after().display(attribute) : loaded;
                            Object stored =
                                    apart.has(attribute) ? theirs.after().display(attribute) : held;
                            return new Conflict.Attribute(
                                    attribute.name(), loaded, held, theirs.has(attribute) ? stored : loaded);
                        })
                        .toList());
    }

    /** Returns these sides as if this session had not made the edits that the other side has made too. */
    Sides withoutEqualEdits(SessionImplementor session) {
        Diff apart = Diff.between(mine.after(), theirs.after(), session);
        return new Sides(
                entity,
                mine.only(attribute -> (apart.has(attribute) && !isTakenAway(attribute)) || !changed(attribute)),
                theirs,
                storedVersion,
                rowIds);
    }

    /** Whoever gives an inverse one-to-one another entity has taken the old one away too. */
    private boolean isTakenAway(Attribute attribute) {
        return attribute.isInverse()
                && !attribute.isCollection()
                && !attribute.removesOrphans()
                && mine.after().get(attribute) == null;
    }

    /** Tells whether an update would pass the check of its version, and yet replace a value that has changed since the load. */
    public boolean overwritesWithinVersion(EntityEntry entry, SessionImplementor session) {
        return !rowChanged(entry)
                && Diff.between(mine.after(), theirs.after(), session).changed().stream()
                        .anyMatch(attribute -> attribute.isVersioned()
                                && changed(attribute)
                                && (edited(attribute) || !entry.getPersister().isDynamicUpdate()));
    }

    /** Tells whether someone else changed the entity's own row. */
    boolean rowChanged(EntityEntry entry) {
        return entry.getPersister().isVersioned()
                ? !entry.getPersister().getVersionType().isEqual(entry.getVersion(), storedVersion)
                : attributes().stream().anyMatch(attribute -> attribute.isUpdatableColumn() && changed(attribute));
    }
}
