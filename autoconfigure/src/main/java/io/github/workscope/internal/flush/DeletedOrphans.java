package io.github.workscope.internal.flush;

import io.github.workscope.internal.changes.Graph;
import io.github.workscope.internal.changes.Link;
import io.github.workscope.internal.changes.Links;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.Parents;
import io.github.workscope.internal.changes.PendingRows;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.engine.spi.CascadingActions;
import org.jspecify.annotations.Nullable;

/** Remembers the orphans that one save deletes. Any query deletes them, and the work may give them a parent afterwards. */
public final class DeletedOrphans {

    private final SessionEdits edits;

    /** The lost link with whose orphan each entity was deleted. */
    private final Map<Object, Link> causes = new IdentityHashMap<>();

    DeletedOrphans(SessionEdits edits) {
        this.edits = edits;
    }

    /** Tells whether an entity was deleted only with an orphan, which the save's work has since given another parent. */
    public boolean isAdopted(Object entity) {
        Link cause = causes.get(entity);
        return cause != null && Parents.own(cause.target(), edits);
    }

    /** An entity has been removed in its own right, so no adoption brings it back. */
    public void removed(Object entity) {
        if (causes.containsKey(entity)) {
            Graph.cascade(List.of(entity), CascadingActions.REMOVE, edits).forEach(causes::remove);
        }
    }

    /** Finds an entity that has been deleted, and then given to a parent in which Hibernate would ignore it. */
    public @Nullable Object adoptedInVain() {
        causes.keySet().removeIf(entity -> edits.context().isEntryFor(entity) && !edits.isDeleted(entity));
        if (causes.keySet().stream().noneMatch(this::canBeIgnored)) {
            return null;
        }
        Set<Object> doomed = Orphans.doomed(edits);
        List<Object> parents = PendingRows.live(edits).stream()
                .filter(entity -> !doomed.contains(entity) && !causes.containsKey(entity))
                .toList();
        List<Link> given = new ArrayList<>(new Links(parents, DeletedOrphans::ignoresDeleted, edits).added());
        // An orphan that is put back before the flush is no addition.
        parents.forEach(parent ->
                Graph.forEachLink(parent, DeletedOrphans::ignoresDeleted, edits, (attribute, target) -> {
                    Object child = Values.loaded(target);
                    Link cause = causes.get(child);
                    if (cause != null
                            && cause.owner() == parent
                            && cause.target() == child
                            && cause.attribute() == attribute) {
                        given.add(cause);
                    }
                }));
        return given.stream()
                .map(link -> Values.loaded(link.target()))
                .filter(causes::containsKey)
                .findFirst()
                .orElse(null);
    }

    /** Deletes the orphan of a lost link. */
    void delete(Link lost, Object orphan) {
        List<Object> members = membersOf(orphan);
        edits.session().remove(orphan);
        note(members, lost, orphan);
    }

    /** Hibernate is about to delete the orphan of a lost link. */
    void expect(Link lost, Object orphan) {
        note(membersOf(orphan), lost, orphan);
    }

    private List<Object> membersOf(Object orphan) {
        return Graph.deletedWith(List.of(orphan), edits).stream()
                .filter(member -> !edits.isDeleted(member) || causes.containsKey(member))
                .toList();
    }

    private void note(List<Object> members, Link lost, Object orphan) {
        Link cause = new Link(lost.owner(), lost.attribute(), orphan);
        members.forEach(member -> causes.put(member, cause));
    }

    private boolean canBeIgnored(Object entity) {
        return edits.mappings().parentRolesOf(edits.mapping(entity).persister()).stream()
                .anyMatch(role -> ignoresDeleted(role.attribute()));
    }

    /** A flush takes a deletion back only where it cascades {@code PERSIST}. */
    private static boolean ignoresDeleted(Attribute link) {
        return link.removesOrphans() && !link.cascades(CascadingActions.PERSIST);
    }
}
