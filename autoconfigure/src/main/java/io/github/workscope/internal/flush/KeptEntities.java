package io.github.workscope.internal.flush;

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
        outdated.addAll(compare(kept.stream().filter(compared).toList(), attribute -> true, (entity, sides) -> {
            boolean behind = isOutdated(entity, sides);
            if (behind && sides == null) {
                gone.add(entity);
            }
            return behind;
        }));
    }

    /** Picks those of a few entities that are outdated now, and leaves the last comparison as it is. */
    List<Object> outdatedAmong(List<Object> entities) {
        return compare(entities.stream().filter(kept::contains).toList(), attribute -> true, this::isOutdated);
    }

    /** Picks those of them with a loaded inverse collection that does not hold what the database does. */
    List<Object> withOtherChildren(Set<Object> entities) {
        Predicate<Attribute> wanted = attribute -> attribute.isCollection() && attribute.isInverse();
        return compare(
                edits.stored(entities).stream()
                        .filter(entity -> kept.contains(entity)
                                && edits.mapping(entity).collections().stream()
                                        .anyMatch(edits.diff(entity, wanted).after()::knows))
                        .toList(),
                wanted,
                (entity, sides) -> sides != null && !sides.theirs().changed().isEmpty());
    }

    private boolean isOutdated(Object entity, @Nullable Sides sides) {
        return sides == null
                ? !found.contains(entity)
                : sides.attributes().stream().anyMatch(attribute -> isBehind(sides, attribute));
    }

    private boolean isBehind(Sides sides, Attribute attribute) {
        if (!sides.changed(attribute)) {
            return false;
        }
        if (attribute.isCollection()) {
            return !attribute.isInverse() || !isOwnDoing(sides, attribute);
        }
        boolean[] lazy = edits.mapping(sides.entity()).persister().getPropertyLaziness();
        return !found.contains(sides.entity()) || lazy[attribute.root().index()];
    }

    /** The session may link and unlink children from their own side, which leaves their parent's collection behind too. */
    private boolean isOwnDoing(Sides sides, Attribute collection) {
        return sides.theirs().added(collection, edits.session()).stream()
                        .allMatch(child -> wroteLink(child, sides.entity(), collection, true))
                && sides.theirs().removed(collection, edits.session()).stream()
                        .allMatch(child -> wroteLink(child, sides.entity(), collection, false));
    }

    private boolean wroteLink(Object copy, Object parent, Attribute collection, boolean linked) {
        Object child = Values.tracked(copy, edits.session());
        if (child == null || !edits.isStored(child) || !(inserted.test(child) || written.contains(child))) {
            return false;
        }
        String mappedBy = collection.mappedBy();
        Attribute back = mappedBy == null ? null : edits.mapping(child).named(mappedBy);
        if (back == null) {
            return linked && inserted.test(child);
        }
        return linked
                == edits.diff(child, back::equals).before().contents(back).present().stream()
                        .anyMatch(target -> Values.sameEntity(target, parent, edits.session()));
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
