package io.github.workscope.internal.changes;

import io.github.workscope.Change;

/**
 * What a save would do with one entity.
 *
 * @param diff its edited attributes; for an added entity, those that have a value, and for a removed one, none
 */
public record EntityChange(Object entity, Change.Kind kind, Diff diff) {

    /** Returns the form that applications see. */
    public Change toChange() {
        return new Change(
                entity,
                kind,
                diff.changed().stream()
                        .map(attribute -> new Change.Attribute(
                                attribute.name(),
                                kind == Change.Kind.ADDED ? null : diff.before().display(attribute),
                                diff.after().display(attribute)))
                        .toList());
    }
}
