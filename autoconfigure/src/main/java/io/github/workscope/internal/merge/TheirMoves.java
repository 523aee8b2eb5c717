package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.Graph;
import io.github.workscope.internal.changes.Link;
import io.github.workscope.internal.changes.Links;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mappings;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.event.spi.EventSource;
import org.jspecify.annotations.Nullable;

/** Follows the children that others have moved, so that a merge changes nothing about which of them are to be deleted. */
final class TheirMoves {

    private final SessionEdits edits;
    private final Disputes disputes;
    private final EventSource session;
    private final Set<Object> doomed;

    /** Is given the entities that were to be deleted before the merge. */
    TheirMoves(Set<Object> doomed, SessionEdits edits, Disputes disputes) {
        this.edits = edits;
        this.disputes = disputes;
        this.session = edits.session();
        this.doomed = doomed;
    }

    /** Loads the entity whose stored collection holds a child, and that collection, into the session. */
    static @Nullable Object loadStoredParent(Object child, Mappings.Role role, StoredRows rows, SessionEdits edits) {
        Object copy = rows.parentOf(child, role);
        if (copy == null) {
            return null;
        }
        EventSource session = edits.session();
        EntityKey key = Values.key(copy, session);
        Object parent = Hibernate.unproxy(
                session.internalLoad(key.getPersister().getEntityName(), key.getIdentifier(), true, false));
        loadChildren(parent, role, edits);
        return parent;
    }

    /** Loads the children that a parent has in one role, and returns the attribute that holds them. */
    static Attribute loadChildren(Object parent, Mappings.Role role, SessionEdits edits) {
        Attribute children = Objects.requireNonNull(
                edits.mapping(parent).named(role.attribute().name()));
        Entities.fetch(parent, children.root().index(), edits.session());
        Hibernate.initialize(new EntityWriter(parent, edits.session()).get(children));
        return children;
    }

    /**
     * Loads the new parents of those children that they took out of a one-way collection and that this session deletes.
     * Such a child's own row shows no change, so only its new parent can keep up the conflict.
     *
     * @param sides null if the old parent's row has gone, and so holds none of its children any more
     */
    List<Object> newParentsOfDoomed(Object oldParent, @Nullable Sides sides, StoredRows rows) {
        List<Object> parents = new ArrayList<>();
        for (Attribute link : doomed.isEmpty()
                ? List.<Attribute>of()
                : edits.mapping(oldParent).links()) {
            if (link.isExclusive()
                    && link.hasOwnRows()
                    && !link.isInverse()
                    && (sides == null || sides.changed(link))) {
                List<Object> left = sides == null
                        ? edits.diff(oldParent, link::equals)
                                .before()
                                .contents(link)
                                .present()
                        : sides.theirs().removed(link, session);
                parents.addAll(newParents(left, oldParent, link, rows));
            }
        }
        return parents;
    }

    /** Lists the stored children that this session has moved into the gone part of a branch which it deletes. */
    List<Object> movedUnder(Object entity, Predicate<Object> gone) {
        if (!doomed.contains(entity)) {
            return List.of();
        }
        List<Object> tree = Graph.cascade(
                List.of(entity), CascadingActions.REMOVE, child -> edits.isStored(child) && gone.test(child), edits);
        List<Object> added = new Links(tree, link -> link.cascades(CascadingActions.REMOVE), edits)
                .added().stream().map(Link::target).toList();
        return edits.stored(Graph.cascade(added, CascadingActions.REMOVE, edits));
    }

    /** Nothing would delete an orphan that they have moved away, or a child whose parent has left the session. */
    void keepDeleted(List<Object> orphans) {
        Set<Object> stillDoomed = Values.identitySet(orphans.isEmpty() ? orphans : Orphans.removed(edits));
        orphans.stream()
                .filter(orphan -> edits.isStored(orphan) && !stillDoomed.contains(orphan))
                .forEach(session::remove);
    }

    /**
     * A child that both sides moved is among its new parent's stored children now. If its old parent was not merged too,
     * leaving that one would be all that is left of the move, and would make the child an orphan.
     */
    void keepAlive(List<Sides> merged) {
        Map<Object, Object> newParents = new HashMap<>();
        for (Sides sides : merged) {
            sides.theirs().changed().stream()
                    .filter(Attribute::removesOrphans)
                    .flatMap(link -> sides.theirs().added(link, session).stream())
                    .forEach(child -> newParents.put(Values.identity(child, session), sides.entity()));
        }
        if (newParents.isEmpty()) {
            return;
        }
        for (Link left : Orphans.lost(edits)) {
            Object child = left.target();
            Object newParent = newParents.get(Values.identity(child, session));
            if (newParent != null && newParent != left.owner() && !doomed.contains(Values.tracked(child, session))) {
                new LoadedLinks(left.owner(), edits)
                        .remove(left.attribute()::equals, other -> Values.sameEntity(other, child, session));
            }
        }
    }

    private List<Object> newParents(List<Object> children, Object oldParent, Attribute link, StoredRows rows) {
        List<Object> parents = new ArrayList<>();
        for (Object removed : children) {
            Object child = Values.tracked(removed, session);
            if (child == null || !doomed.contains(child) || !edits.isStored(child)) {
                continue;
            }
            for (Mappings.Role role :
                    edits.mappings().parentRolesOf(edits.mapping(child).persister())) {
                Object parent = role.is(link, edits.mapping(oldParent).persister())
                        ? loadStoredParent(child, role, rows, edits)
                        : null;
                if (parent != null) {
                    disputes.suspect(child);
                    parents.add(parent);
                }
            }
        }
        return parents;
    }
}
