package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.Changes;
import io.github.workscope.internal.changes.Diff;
import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.changes.FormerParents;
import io.github.workscope.internal.changes.Graph;
import io.github.workscope.internal.changes.Holders;
import io.github.workscope.internal.changes.Links;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.checkpoint.Checkpoint;
import io.github.workscope.internal.checkpoint.EntityState;
import io.github.workscope.internal.checkpoint.UnmappedState;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.event.spi.EventSource;

/** Settles one entity's conflict. Deletions and moves involve several entities, so settling reaches as far as they did. */
public final class Resolutions {

    private final SessionEdits edits;
    private final Disputes disputes;
    private final EventSource session;

    /** Works on one session. */
    public Resolutions(SessionEdits edits, Disputes disputes) {
        this.edits = edits;
        this.disputes = disputes;
        this.session = edits.session();
    }

    /** Tells whether an entity is one that the session loaded, and so can be in conflict there. */
    public boolean appliesTo(Object entity) {
        return edits.isStored(entity) || edits.gone().contains(entity);
    }

    /** Tells whether this session deletes an entity that another needs, through a link that cannot be taken away. */
    public boolean deletesWhatIsRequired(Object entity) {
        Set<Object> doomed = Orphans.doomed(edits);
        return doomed.contains(entity)
                && Holders.surviving(doomed, edits).of(entity).stream()
                        .anyMatch(link -> !link.attribute().isCollection()
                                && !link.attribute().isOptional()
                                && !link.attribute().isInverse());
    }

    /** Makes the entity's edits overwrite its row. Returns false, and changes nothing, if they have no row any more. */
    public boolean keepMine(Object entity) {
        if (edits.gone().contains(entity)) {
            return edits.gone().changes().stream().noneMatch(change -> change.entity() == entity);
        }
        boolean doomed = Orphans.isDoomed(entity, edits);
        Sides sides;
        try (StoredRows rows = StoredRows.of(edits)) {
            sides = rows.sides(entity, attribute -> true);
        }
        if (sides == null && doomed) {
            allOrNothing(() -> joinDeletion(entity));
            disputes.resolved(entity);
            return true;
        }
        if (sides == null) {
            // Nothing is lost if this session had no use for the row.
            boolean needless = !Changes.isPending(entity, edits)
                    && Links.of(edits).added().stream().noneMatch(link -> is(link.target(), entity));
            if (needless) {
                takeTheirs(entity);
            }
            return needless;
        }
        // Deleting would destroy what the user has not been shown, so the conflict must then be shown again.
        if (!doomed || !changedSinceShown(sides, Attribute::isSaved)) {
            allOrNothing(() -> {
                refreshMovedChildren(entity);
                overwrite(sides, doomed);
            });
        }
        disputes.resolved(entity);
        return true;
    }

    /** Drops the entity's edits, and returns it with the other entities whose edits went with them. */
    public List<Object> takeTheirs(Object entity) {
        if (edits.gone().contains(entity)) {
            edits.gone().watch(entity);
            return List.of(entity);
        }
        List<Object> taken = new ArrayList<>();
        allOrNothing(() -> {
            refreshMovedChildren(entity);
            taken.addAll(TakingTheirs.of(entity, edits, disputes));
        });
        taken.forEach(disputes::resolved);
        return taken;
    }

    /** Others may have moved such a child back, which its parent's collection does not show as a change. */
    private void refreshMovedChildren(Object entity) {
        List<Object> children = FormerParents.childrenOf(entity, edits);
        if (!children.isEmpty()) {
            Merge.refresh(children, edits, disputes);
        }
    }

    /** Both sides have deleted an entity. What this session deletes with it stays deleted. */
    private void joinDeletion(Object entity) {
        Merge.some(TakingTheirs.goneWith(entity, edits), EntityMerge.Mode.JOIN, List.of(), edits, disputes);
    }

    private void overwrite(Sides sides, boolean doomed) {
        Object entity = sides.entity();
        // Claiming the entity takes it from its other holders, which is right only if the user has seen who they are.
        List<Object> children = new ArrayList<>(
                changedSinceShown(sides, link -> link.isLink() && link.isInverse() && !link.isCollection())
                        ? List.of()
                        : List.of(entity));
        for (Attribute link : edits.mapping(entity).links()) {
            if (link.isExclusive() && sides.edited(link) && sides.changed(link)) {
                Contents mine = Contents.of(sides.mine().removed(link, session));
                mine.without(sides.theirs().after().contents(link), session)
                        .present()
                        .forEach(child -> children.add(Values.own(child, session)));
            }
        }
        boolean deleted = edits.isDeleted(entity);
        List<Object> undeleted = deleted ? Graph.cascade(List.of(entity), CascadingActions.REMOVE, edits) : List.of();
        if (deleted) {
            // The deletion is made again afterwards, so that it reaches the children that the entity has now.
            undelete(undeleted);
        }
        Merge.some(List.of(entity), EntityMerge.Mode.KEEP_MINE, List.of(), edits, disputes);
        Claims claims = new Claims(edits, disputes);
        if (doomed) {
            claims.keepMovedOut(sides);
        }
        if (deleted || (doomed && !Orphans.isDoomed(entity, edits))) {
            claims.dropCancelled(entity);
            session.remove(entity);
        }
        // They may have deleted one of those children too, or moved it to another parent that this session deletes.
        Set<Object> stillDoomed = Values.identitySet(deleted ? Orphans.removed(edits) : List.of());
        undeleted.stream()
                .filter(member -> (stillDoomed.contains(member)
                                || (edits.isStored(member)
                                        && disputes.stranded().contains(member)))
                        && !edits.isDeleted(member))
                .forEach(session::remove);
        if (doomed) {
            claims.loadNewParents(sides);
        }
        claims.make(edits.stored(children));
    }

    private void undelete(List<Object> tree) {
        for (Object member : tree) {
            if (edits.isDeleted(member) && edits.isStored(member)) {
                EntityEntry entry = edits.context().getEntry(member);
                EntityState.Tracking.clean(entry, entry.getLoadedState(), entry.getVersion())
                        .apply(member, entry.getPersister(), session);
            }
        }
        Checkpoint.refill(edits);
    }

    private boolean changedSinceShown(Sides sides, Predicate<Attribute> compared) {
        EntityValues shown = disputes.shown(sides.entity());
        return shown != null
                && !Diff.between(shown, sides.theirs().after(), session)
                        .only(attribute -> shown.knows(attribute) && compared.test(attribute))
                        .changed()
                        .isEmpty();
    }

    /** A resolution reads from the database between its steps, and that can fail. */
    private void allOrNothing(Runnable steps) {
        Checkpoint before = Checkpoint.of(edits, UnmappedState.NONE);
        try {
            Aftermath.follow(steps, edits, disputes);
        } catch (RuntimeException failure) {
            before.restore();
            throw failure;
        }
    }

    private boolean is(Object target, Object entity) {
        return Values.sameEntity(target, entity, session);
    }
}
