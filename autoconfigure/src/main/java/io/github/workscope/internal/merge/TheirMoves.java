package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.changes.Graph;
import io.github.workscope.internal.changes.Link;
import io.github.workscope.internal.changes.Links;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mappings;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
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
        Graph.load(parent, children, edits);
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

    /** Tells whether this session has moved a stored child into the gone part of a branch which it deletes. */
    boolean hasMovedUnder(Object entity, Predicate<Object> gone) {
        List<Object> tree = Graph.cascade(
                List.of(entity), CascadingActions.REMOVE, child -> edits.isStored(child) && gone.test(child), edits);
        List<Object> added = new Links(tree, link -> link.cascades(CascadingActions.REMOVE), edits)
                .added().stream().map(Link::target).toList();
        return Graph.cascade(added, CascadingActions.REMOVE, edits).stream().anyMatch(edits::isStored);
    }

    /** Nothing would delete what is left of a branch once its gone part has left the session. Call it before that. */
    void keepDeletedUnder(List<Object> gone, Predicate<Object> wanted) {
        edits
                .stored(Graph.cascade(gone.stream().filter(doomed::contains).toList(), CascadingActions.REMOVE, edits))
                .stream()
                .filter(wanted)
                .forEach(session::remove);
    }

    /** Nor would anything delete an orphan that they have moved away, unless its new parent happens to be deleted too. */
    void keepDeleted(List<Object> orphans) {
        if (!orphans.isEmpty()) {
            Predicate<Object> stillLost =
                    Values.among(Orphans.lost(edits).stream().map(Link::target).toList(), session);
            edits.stored(orphans).stream().filter(stillLost.negate()).toList().forEach(session::remove);
        }
    }

    /**
     * A child that both sides moved is among its new parent's stored children now. If its old parent was not merged too,
     * leaving that one would be all that is left of the move, and would make the child an orphan.
     */
    void keepAlive(List<Sides> merged) {
        for (Link left : Orphans.lost(edits)) {
            Predicate<Object> isChild = other -> Values.sameEntity(other, left.target(), session);
            if (!doomed.contains(Values.tracked(left.target(), session))
                    && merged.stream()
                            .filter(parent -> parent.entity() != left.owner())
                            .flatMap(this::storedChildren)
                            .anyMatch(isChild)) {
                new LoadedLinks(left.owner(), edits).remove(left.attribute()::equals, isChild);
            }
        }
    }

    private Stream<Object> storedChildren(Sides parent) {
        EntityValues stored = parent.theirs().after();
        return parent.attributes().stream()
                .filter(link -> link.removesOrphans() && stored.knows(link))
                .flatMap(link -> stored.contents(link).present().stream());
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
