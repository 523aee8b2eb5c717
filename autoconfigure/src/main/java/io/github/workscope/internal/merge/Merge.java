package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.Changes;
import io.github.workscope.internal.changes.Diff;
import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.changes.Graph;
import io.github.workscope.internal.changes.Holders;
import io.github.workscope.internal.changes.Link;
import io.github.workscope.internal.changes.Links;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.Parents;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.checkpoint.Checkpoint;
import io.github.workscope.internal.checkpoint.Loaded;
import io.github.workscope.internal.checkpoint.Rehash;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hibernate.event.spi.EventSource;
import org.jspecify.annotations.Nullable;

/**
 * Brings stored rows into a session's own objects.
 *
 * <p>A link has two ends. So when only some entities are merged and others have changed one of their links, the entities at
 * the other end are refreshed with them. Otherwise a child could be in two parents, or a deleted one still be held.
 */
public final class Merge {

    private final SessionEdits edits;
    private final Disputes disputes;
    private final EventSource session;
    private final List<Object> entities = new ArrayList<>();
    private final Map<Object, EntityMerge.Mode> modes = new IdentityHashMap<>();
    private final List<Sides> found = new ArrayList<>();
    private final Set<Object> gone = Values.identitySet();
    private @Nullable Holders holders;
    private @Nullable Links myLinks;
    private Set<Object> doomed = Set.of();

    private Merge(SessionEdits edits, Disputes disputes, Collection<Object> chosen, EntityMerge.Mode mode) {
        this.edits = edits;
        this.disputes = disputes;
        this.session = edits.session();
        edits.loadEdited();
        chosen.forEach(entity -> include(entity, mode));
    }

    /** Reads every entity again and keeps the edits. */
    public static void refreshAll(SessionEdits edits, Disputes disputes) {
        all(EntityMerge.Mode.REFRESH, edits, disputes);
    }

    /** Reads every entity again, and joins the edits with the other side's wherever both can stand. */
    public static void joinAll(SessionEdits edits, Disputes disputes) {
        all(EntityMerge.Mode.JOIN, edits, disputes);
    }

    /** Reads some entities again and keeps the edits. If the database fails, none of them has changed. */
    public static void refresh(Collection<Object> entities, SessionEdits edits, Disputes disputes) {
        new Merge(edits, disputes, entities, EntityMerge.Mode.REFRESH).run((entity, attribute) -> true);
    }

    /** Reads every entity again, and drops the edits and the new entities. */
    public static void revertAll(SessionEdits edits, Disputes disputes) {
        edits.loadEdited();
        List<Object> added = edits.tracked(entry -> !entry.isExistsInDatabase());
        new Merge(edits, disputes, edits.tracked(entry -> true), EntityMerge.Mode.TAKE_THEIRS)
                .run((entity, attribute) -> true);
        added.stream().filter(edits.context()::isEntryFor).forEach(entity -> Departures.forget(entity, edits));
        Checkpoint.refill(edits);
        edits.gone().dropEdits();
        edits.clear();
        disputes.clear();
    }

    /**
     * Reads again just what was loaded. An owner that was loaded earlier keeps its values, and so its conflicts.
     *
     * @param keepsDerived whether immutable entities and formulas stay as they were loaded. No save writes them
     */
    public static void again(Loaded loaded, boolean keepsDerived, SessionEdits edits, Disputes disputes) {
        List<Object> owners = loaded.owners().stream()
                .filter(owner ->
                        !keepsDerived || edits.mapping(owner).persister().isMutable())
                .toList();
        if (!owners.isEmpty()) {
            new Merge(edits, disputes, owners, EntityMerge.Mode.REFRESH)
                    .run(
                            loaded.attributes().and((entity, attribute) -> !keepsDerived || !attribute.isFormula()),
                            false);
        }
    }

    /** Takes the stored values of attributes that were just written. A row that a restriction now hides has not gone. */
    public static void written(List<Object> entities, BiPredicate<Object, Attribute> wanted, SessionEdits edits) {
        List<EntityMerge> merges = new ArrayList<>();
        try (StoredRows rows = StoredRows.of(edits)) {
            rows.read(entities);
            for (Object entity : entities) {
                Sides sides = rows.sides(entity, attribute -> wanted.test(entity, attribute));
                if (sides != null && !sides.theirs().changed().isEmpty()) {
                    merges.add(new EntityMerge(
                            sides, EntityMerge.Mode.KEEP_MINE, attribute -> false, other -> false, edits));
                }
            }
        }
        merges.forEach(EntityMerge::keepVersion);
        apply(merges, edits);
    }

    /** Merges some entities in one way and refreshes some others. Returns the entities that others have linked to them. */
    static Set<Object> some(
            Collection<Object> entities,
            EntityMerge.Mode mode,
            Collection<Object> refreshed,
            SessionEdits edits,
            Disputes disputes) {
        Merge merge = new Merge(edits, disputes, entities, mode);
        refreshed.forEach(entity -> merge.include(Values.tracked(entity, merge.session), EntityMerge.Mode.REFRESH));
        return merge.run((entity, attribute) -> true);
    }

    private static void all(EntityMerge.Mode mode, SessionEdits edits, Disputes disputes) {
        edits.loadEdited();
        Aftermath.follow(() -> some(edits.tracked(entry -> true), mode, List.of(), edits, disputes), edits, disputes);
    }

    private Set<Object> run(BiPredicate<Object, Attribute> wanted) {
        return run(wanted, true);
    }

    private Set<Object> run(BiPredicate<Object, Attribute> wanted, boolean withOtherEnds) {
        Set<Object> linked = Values.identitySet();
        if (entities.isEmpty()) {
            return linked;
        }
        Departures.ofCancelledRows(edits);
        doomed = Orphans.doomed(edits);
        TheirMoves moves = new TheirMoves(doomed, edits, disputes);
        List<EntityMerge> merges = new ArrayList<>();
        try (StoredRows rows = StoredRows.of(edits)) {
            rows.read(entities);
            for (int next = 0; next < entities.size(); next++) {
                compare(entities.get(next), wanted, withOtherEnds, rows, moves);
            }
            for (Sides sides : found) {
                EntityMerge merge = new EntityMerge(sides, mode(sides.entity()), unseen(sides), this::isLeaving, edits);
                if (!sides.attributes().stream().allMatch(attribute -> wanted.test(sides.entity(), attribute))) {
                    merge.keepVersion();
                }
                if (withOtherEnds) {
                    merge.theirLinks().forEach(link -> noteTheirLink(link, linked));
                    sides.theirs().changed().stream()
                            .filter(attribute -> !attribute.isCollection() && sides.edited(attribute))
                            .forEach(contested -> references(
                                            contested, sides.theirs().after())
                                    .values()
                                    .forEach(this::suspectWhatItNeeds));
                }
                merges.add(merge);
            }
        }
        List<Object> orphans = Orphans.lost(edits).stream()
                .filter(link -> keepsEdits(link.owner()))
                .map(link -> Values.tracked(link.target(), session))
                .filter(orphan -> orphan != null && keepsEdits(orphan))
                .toList();
        ReturnedChildren.welcomeAfter(() -> apply(merges, edits), modes::containsKey, edits);
        moves.keepDeletedUnder(
                entities.stream()
                        .filter(gone::contains)
                        .filter(this::keepsEdits)
                        .toList(),
                child -> !gone.contains(child) && keepsEdits(child));
        Departures.ofGoneRows(gone, edits);
        moves.keepDeleted(orphans);
        moves.keepAlive(found);
        Rehash.all(session);
        Parents.forgetGuestsAtHome(edits);
        return linked;
    }

    private static void apply(List<EntityMerge> merges, SessionEdits edits) {
        List<Runnable> callbacks =
                merges.stream().map(EntityMerge::loadCallbacks).toList();
        ValueReuse reuse =
                new ValueReuse(merges.stream().flatMap(EntityMerge::dropped).toList(), edits);
        merges.forEach(merge -> merge.applyColumns(reuse));
        merges.forEach(EntityMerge::applyCollections);
        merges.forEach(EntityMerge::finish);
        callbacks.forEach(Runnable::run);
    }

    private void include(@Nullable Object entity, EntityMerge.Mode mode) {
        if (entity != null && edits.isStored(entity) && modes.putIfAbsent(entity, mode) == null) {
            entities.add(entity);
        }
    }

    private EntityMerge.Mode mode(Object entity) {
        return modes.getOrDefault(entity, EntityMerge.Mode.REFRESH);
    }

    private boolean keepsEdits(Object entity) {
        return mode(entity) != EntityMerge.Mode.TAKE_THEIRS;
    }

    private void compare(
            Object entity,
            BiPredicate<Object, Attribute> wanted,
            boolean withOtherEnds,
            StoredRows rows,
            TheirMoves moves) {
        if (rows.isGone(entity)) {
            if (isStillNeeded(entity, rows, moves)) {
                disputes.strand(entity);
            } else {
                gone.add(entity);
            }
            if (withOtherEnds) {
                holders().of(entity).forEach(link -> include(link.owner(), EntityMerge.Mode.REFRESH));
                Graph.forEachLink(
                        entity, attribute -> true, edits, (attribute, target) -> includeOtherEnd(attribute, target));
                moves.newParentsOfDoomed(entity, null, rows)
                        .forEach(parent -> include(parent, EntityMerge.Mode.REFRESH));
            }
        } else if (!mode(entity).keepsConflicts() || !doomed.contains(entity)) {
            // A row that is to be deleted is left out, because taking its new version would hide the conflict.
            Sides sides = Objects.requireNonNull(rows.sides(entity, attribute -> wanted.test(entity, attribute)));
            if (withOtherEnds
                    && mode(entity).keepsConflicts()
                    && edits.reliedOn().contains(entity)
                    && sides.rowChanged(edits.context().getEntry(entity))) {
                // So is one that other edits were derived from.
                return;
            }
            found.add(mode(entity) == EntityMerge.Mode.JOIN ? sides.withoutEqualEdits(session) : sides);
            if (withOtherEnds) {
                sides.theirs().changed().forEach(attribute -> includeOtherEnds(sides, attribute));
                moves.newParentsOfDoomed(entity, sides, rows)
                        .forEach(parent -> include(parent, EntityMerge.Mode.REFRESH));
            }
        }
    }

    private void includeOtherEnds(Sides sides, Attribute attribute) {
        Map<Object, Object> before = references(attribute, sides.theirs().before());
        Map<Object, Object> after = references(attribute, sides.theirs().after());
        Set<Object> unchanged = new HashSet<>(before.keySet());
        unchanged.retainAll(after.keySet());
        before.putAll(after);
        before.keySet().removeAll(unchanged);
        before.values().forEach(target -> includeOtherEnd(attribute, target));
    }

    private Map<Object, Object> references(Attribute attribute, EntityValues values) {
        Map<Object, Object> references = new LinkedHashMap<>();
        Values.forEachReference(
                attribute.type(),
                values.get(attribute),
                session,
                target -> references.put(Values.identity(target, session), target));
        return references;
    }

    private void includeOtherEnd(Attribute attribute, Object target) {
        Object entity = Values.tracked(target, session);
        include(entity, EntityMerge.Mode.REFRESH);
        if (entity != null && attribute.isExclusive()) {
            holders().of(entity).stream()
                    .filter(link -> link.attribute().isExclusive())
                    .forEach(link -> include(link.owner(), EntityMerge.Mode.REFRESH));
        }
    }

    /**
     * Tells whether letting go of an entity whose row has gone would drop an edit. An orphan is as gone as it was to be,
     * unless children were moved under it, whose fate depends on the resolution.
     */
    private boolean isStillNeeded(Object entity, StoredRows rows, TheirMoves moves) {
        if (!keepsEdits(entity)
                || (doomed.contains(entity)
                        && (mode(entity) == EntityMerge.Mode.JOIN
                                || (!edits.isDeleted(entity) && !moves.hasMovedUnder(entity, rows::isGone))))) {
            return false;
        }
        return Changes.isPending(entity, edits)
                || edits.reliedOn().contains(entity)
                || linksTo(entity).anyMatch(link -> keepsEdits(link.owner()));
    }

    private boolean isLeaving(Object entity) {
        return gone.contains(Values.tracked(entity, session));
    }

    private Predicate<Attribute> unseen(Sides sides) {
        EntityValues shown = mode(sides.entity()) == EntityMerge.Mode.KEEP_MINE ? disputes.shown(sides.entity()) : null;
        return shown == null
                ? attribute -> false
                : Diff.between(shown, sides.theirs().after(), session).only(shown::knows)::has;
    }

    /** Their link is taken over whatever this session wants with its target. If both cannot stand, the next save says so. */
    private void noteTheirLink(Link link, Set<Object> linked) {
        Object target = Values.tracked(link.target(), session);
        if (target == null) {
            return;
        }
        linked.add(target);
        suspectWhatItNeeds(target);
        if (doomed.contains(target)
                || (link.attribute().isExclusive()
                        && (linksTo(target).findAny().isPresent() || Changes.isPending(target, edits)))) {
            disputes.suspect(target);
        }
    }

    /** An entity that they have linked comes with links of its own. */
    private void suspectWhatItNeeds(Object linked) {
        Object target = Values.tracked(linked, session);
        if (target != null && !doomed.isEmpty() && !doomed.contains(target)) {
            Graph.forEachLink(
                    target,
                    attribute -> !attribute.isCollection() && !attribute.isInverse(),
                    edits,
                    (attribute, other) -> {
                        Object needed = Values.tracked(other, session);
                        if (needed != null && doomed.contains(needed)) {
                            disputes.suspect(needed);
                        }
                    });
        }
    }

    private Stream<Link> linksTo(Object entity) {
        if (myLinks == null) {
            myLinks = Links.of(edits);
        }
        return myLinks.added().stream().filter(link -> Values.sameEntity(link.target(), entity, session));
    }

    private Holders holders() {
        if (holders == null) {
            holders = new Holders(edits.tracked(entry -> true), edits);
        }
        return holders;
    }
}
