package io.github.workscope.internal.flush;

import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Values;
import io.github.workscope.internal.merge.Sides;
import io.github.workscope.internal.merge.StoredRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The entities that a screen holds after one clear, where a cleared session would hold none. One of them is outdated when it
 * is behind its row in a value that such a session might not have read yet.
 */
final class KeptEntities {

    private final SessionEdits edits;
    private final Predicate<Object> inserted;
    private final Set<Object> kept;

    /** Those that the work has found by their ids. A cleared session would hold them too, but for their lazy values. */
    private final Set<Object> found = Values.identitySet();

    private final List<Object> updated = new ArrayList<>();
    private final Set<Object> written = Values.identitySet();
    private final Set<Object> outdated = Values.identitySet();

    /** The outdated entities whose rows have been deleted. No query returns those. */
    private final Set<Object> gone = Values.identitySet();

    /**
     * Starts with none outdated.
     *
     * @param inserted tells which entities the save has inserted
     */
    KeptEntities(List<Object> entities, SessionEdits edits, Predicate<Object> inserted) {
        this.kept = Values.identitySet(entities);
        this.edits = edits;
        this.inserted = inserted;
    }

    Set<Object> all() {
        return kept;
    }

    /** Those that the last comparison showed to be outdated. */
    Set<Object> outdated() {
        return outdated;
    }

    boolean isGone(Object entity) {
        return gone.contains(entity);
    }

    /** Tells whether a cleared session would take an outdated entity from its row if the work looked it up now. */
    boolean wouldBeRead(Object entity) {
        return outdated.contains(entity) && !found.contains(entity);
    }

    void found(Object entity) {
        found.add(entity);
    }

    void updateQueued(Object entity) {
        if (kept.contains(entity) && !written.contains(entity)) {
            updated.add(entity);
        }
    }

    /** The queued updates that would undo a statement. Those need not raise a version, so that check does not see them. */
    List<Object> overwriting() {
        return compare(
                updated.stream()
                        .filter(entity -> edits.mapping(entity).persister().isVersioned())
                        .toList(),
                Attribute::isUpdatableColumn,
                (entity, sides) -> sides != null
                        && sides.overwritesWithinVersion(edits.context().getEntry(entity), edits.session()));
    }

    void updatesWritten() {
        written.addAll(updated);
        found.addAll(updated);
        updated.clear();
    }

    /** Compares some of them with their rows. The others count as up to date. */
    void findOutdated(Predicate<Object> compared) {
        gone.clear();
        outdated.clear();
        outdated.addAll(compare(
                kept.stream().filter(compared).toList(),
                attribute -> true,
                (entity, sides) -> sides == null
                        ? !found.contains(entity) && gone.add(entity)
                        : sides.attributes().stream().anyMatch(attribute -> isOutdated(sides, attribute))));
    }

    private boolean isOutdated(Sides sides, Attribute attribute) {
        if (!sides.changed(attribute)) {
            return false;
        }
        if (attribute.isCollection()) {
            return !attribute.isInverse()
                    || !otherChildren(sides.theirs().before(), attribute)
                            .equals(otherChildren(sides.theirs().after(), attribute));
        }
        boolean[] lazy = edits.mapping(sides.entity()).persister().getPropertyLaziness();
        return !found.contains(sides.entity()) || lazy[attribute.root().index()];
    }

    /** Leaves out the children that the session itself has written, which it may do without their parent's collection. */
    private Set<Object> otherChildren(EntityValues values, Attribute collection) {
        List<Object> children = new ArrayList<>();
        Values.forEachReference(collection.type(), values.get(collection), edits.session(), children::add);
        return children.stream()
                .filter(child -> {
                    Object own = Values.tracked(child, edits.session());
                    return own == null || !(inserted.test(own) || written.contains(own));
                })
                .map(child -> Values.identity(child, edits.session()))
                .collect(Collectors.toSet());
    }

    private List<Object> compare(
            List<Object> entities, Predicate<Attribute> wanted, BiPredicate<Object, @Nullable Sides> differs) {
        List<Object> readable = edits.stored(entities).stream()
                .filter(entity -> !Boolean.FALSE.equals(edits.mapping(entity).readable()))
                .toList();
        if (readable.isEmpty()) {
            return readable;
        }
        try (StoredRows rows = StoredRows.of(edits)) {
            rows.read(readable);
            return readable.stream()
                    .filter(entity -> differs.test(entity, rows.sides(entity, wanted)))
                    .toList();
        }
    }
}
