package io.github.workscope.internal.merge;

import io.github.workscope.Change;
import io.github.workscope.internal.changes.EntityChange;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mapping;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a save writes for one stored entity.
 *
 * @param update whether it updates the entity's row
 * @param collections the collections whose rows it writes
 */
public record Writes(Object entity, boolean update, boolean delete, Set<Attribute> collections) {

    /** What saving a pending change would write. */
    public static Writes of(EntityChange change) {
        List<Attribute> edited = change.diff().changed();
        return new Writes(
                change.entity(),
                edited.stream().anyMatch(attribute -> attribute.isUpdatableColumn() || attribute.isVersioned()),
                change.kind() == Change.Kind.REMOVED,
                edited.stream().filter(Attribute::hasOwnRows).collect(Collectors.toSet()));
    }

    /** A row that the session relies on is checked as if the save updated it. */
    public static List<Writes> ofReliedOn(SessionEdits edits) {
        return edits.stored(edits.reliedOn()).stream()
                .map(entity -> new Writes(entity, true, false, Set.of()))
                .toList();
    }

    /** Adds more writes for the same entity. */
    public Writes and(Writes more) {
        return new Writes(
                entity,
                update || more.update,
                delete || more.delete,
                Stream.concat(collections.stream(), more.collections.stream()).collect(Collectors.toSet()));
    }

    /** Tells whether these writes could destroy a change that someone else has made to an attribute. */
    public boolean endanger(Attribute attribute, Mapping mapping) {
        if (attribute.isUpdatableColumn()) {
            // An update writes every column. And with no version, the row is what shows that the entity has changed.
            return update
                    || delete
                    || (!collections.isEmpty() && !mapping.persister().isVersioned());
        }
        return collections.contains(attribute) || (delete && (attribute.isCollection() || attribute.isInverse()));
    }
}
