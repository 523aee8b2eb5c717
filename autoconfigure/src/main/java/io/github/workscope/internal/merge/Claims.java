package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.Diff;
import io.github.workscope.internal.changes.Graph;
import io.github.workscope.internal.changes.Holders;
import io.github.workscope.internal.changes.Link;
import io.github.workscope.internal.changes.Links;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.PendingRows;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mappings;
import io.github.workscope.internal.mapping.Values;
import java.util.List;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.event.spi.EventSource;
import org.jspecify.annotations.Nullable;

/** Makes this session's deletion or move of a child prevail over the parent that others have given it meanwhile. */
final class Claims {

    private final SessionEdits edits;
    private final Disputes disputes;
    private final EventSource session;

    Claims(SessionEdits edits, Disputes disputes) {
        this.edits = edits;
        this.disputes = disputes;
        this.session = edits.session();
    }

    /** Takes each child away from the holders that this session did not give it, as an edit of those holders. */
    void make(List<Object> children) {
        for (Object child : children) {
            if (Orphans.isDoomed(child, edits)) {
                delete(child);
            } else {
                roles(child).forEach(role -> move(child, role));
            }
        }
    }

    /** Takes out of a parent the children that they have given it and this session has moved on, so that they outlive it. */
    void keepMovedOut(Sides parent) {
        for (Attribute link : edits.mapping(parent.entity()).links()) {
            if (link.isExclusive() && parent.changed(link)) {
                edits.stored(parent.theirs().added(link, session).stream()
                                .map(child -> Values.tracked(child, session))
                                .toList())
                        .forEach(child -> roles(child).stream()
                                .filter(role -> role.is(
                                        link, edits.mapping(parent.entity()).persister()))
                                .filter(role -> chosenParent(child, role) != null)
                                .forEach(role -> move(child, role)));
            }
        }
    }

    /** Loads the parents that they have moved a child to, which would otherwise still hold it when they are loaded later. */
    void loadNewParents(Sides child) {
        try (StoredRows rows = StoredRows.of(edits)) {
            for (Mappings.Role role : roles(child.entity())) {
                Attribute back = role.backReference();
                if (back != null && child.changed(back)) {
                    TheirMoves.loadStoredParent(child.entity(), role, rows, edits);
                }
            }
        }
    }

    /** Takes the children that have left the session out of a tree, since Hibernate would take them for detached ones. */
    void dropCancelled(Object root) {
        List<Object> tree = Graph.cascade(List.of(root), CascadingActions.REMOVE, edits);
        Holders holders = new Holders(tree, edits);
        tree.stream()
                .filter(member -> !edits.context().isEntryFor(member) && !Entities.isNew(member, session))
                .forEach(member -> holders.of(member).forEach(this::release));
    }

    private void delete(Object child) {
        roles(child).forEach(role -> refreshStoredParent(child, role));
        if (!goesOnlyWithItsParents(child)) {
            roles(child).forEach(role -> parents(child, role).forEach(this::makeWay));
        }
        if (!Orphans.isDoomed(child, edits)) {
            // It was to be deleted only with a parent that it has just left.
            session.remove(child);
        }
        Holders holders = Holders.surviving(Orphans.doomed(edits), edits);
        Graph.cascade(List.of(child), CascadingActions.REMOVE, edits)
                .forEach(member -> holders.of(member).forEach(this::makeWay));
    }

    /** Such a child stays in them, so that cancelling their deletion brings it back too. */
    private boolean goesOnlyWithItsParents(Object child) {
        if (edits.isDeleted(child)
                || Orphans.lost(edits).stream().anyMatch(link -> Values.sameEntity(link.target(), child, session))) {
            return false;
        }
        Set<Object> doomed = Orphans.doomed(edits);
        try (StoredRows rows = StoredRows.of(edits)) {
            return roles(child).stream().allMatch(role -> {
                Object chosen = chosenParent(child, role);
                Object parent = chosen == null ? rows.parentOf(child, role) : chosen;
                return parents(child, role).stream()
                        .allMatch(link -> doomed.contains(link.owner())
                                && parent != null
                                && Values.sameEntity(link.owner(), parent, session));
            });
        }
    }

    private void move(Object child, Mappings.Role role) {
        Attribute back = role.backReference();
        Object chosen = chosenParent(child, role);
        if (chosen == null && (back == null || !edits.diff(child, back::equals).has(back))) {
            return;
        }
        refreshStoredParent(child, role);
        List<Link> others = parents(child, role).stream()
                .filter(link -> chosen == null || !Values.sameEntity(link.owner(), chosen, session))
                .toList();
        if (chosen != null
                && !others.isEmpty()
                && role.attribute().isCollection()
                && role.attribute().removesOrphans()) {
            // The application may have set only the child's side. Leaving a parent would then make it an orphan.
            hold(Hibernate.unproxy(chosen), role, child);
        }
        others.forEach(this::release);
    }

    private List<Mappings.Role> roles(Object child) {
        return edits.mappings().parentRolesOf(edits.mapping(child).persister());
    }

    private List<Link> parents(Object child, Mappings.Role role) {
        return new Holders(PendingRows.live(edits), edits)
                .of(child).stream()
                        .filter(link -> role.is(
                                link.attribute(), edits.mapping(link.owner()).persister()))
                        .toList();
    }

    private @Nullable Object chosenParent(Object child, Mappings.Role role) {
        Attribute back = role.backReference();
        if (back != null) {
            Diff diff = edits.diff(child, back::equals);
            return diff.has(back) ? diff.after().get(back) : null;
        }
        return Links.of(edits).added().stream()
                .filter(link -> Values.sameEntity(link.target(), child, session)
                        && role.is(link.attribute(), edits.mapping(link.owner()).persister()))
                .map(Link::owner)
                .findFirst()
                .orElse(null);
    }

    /** A collection that has rows or an order of its own must be written without the child. */
    private void refreshStoredParent(Object child, Mappings.Role role) {
        if (!role.attribute().hasOwnRows()) {
            return;
        }
        Object parent;
        try (StoredRows rows = StoredRows.of(edits)) {
            parent = TheirMoves.loadStoredParent(child, role, rows, edits);
        }
        if (parent != null) {
            Merge.refresh(List.of(parent), edits, disputes);
        }
    }

    private void hold(Object parent, Mappings.Role role, Object child) {
        Attribute attribute = TheirMoves.loadChildren(parent, role, edits);
        EntityWriter writer = new EntityWriter(parent, session);
        Contents children = Contents.of(writer.get(attribute));
        if (children.keys() == null
                && children.present().stream().noneMatch(held -> Values.sameEntity(held, child, session))) {
            writer.fill(attribute, children.plus(Contents.of(List.of(child))));
        }
    }

    private void makeWay(Link link) {
        release(link);
        edits.emptied().add(link.own(session));
    }

    private void release(Link link) {
        Attribute attribute = link.attribute();
        EntityWriter writer = new EntityWriter(link.owner(), session);
        if (attribute.isCollection()) {
            writer.fill(
                    attribute,
                    Contents.of(writer.get(attribute))
                            .withoutReferencesTo(link.target(), attribute.collection(), session));
        } else if (attribute.isLink() && attribute.isOptional()) {
            writer.set(attribute, null);
        }
    }
}
