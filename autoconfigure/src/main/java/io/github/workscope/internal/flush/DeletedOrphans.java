package io.github.workscope.internal.flush;

import io.github.workscope.internal.changes.Graph;
import io.github.workscope.internal.changes.Parents;
import io.github.workscope.internal.changes.SessionEdits;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.engine.spi.CascadingActions;
import org.jspecify.annotations.Nullable;

/** Remembers the orphans that one save has deleted. Any query deletes them, and the work may give them a parent afterwards. */
public final class DeletedOrphans {

    private final SessionEdits edits;

    /** The orphan with which each entity was deleted. */
    private final Map<Object, Object> orphans = new IdentityHashMap<>();

    DeletedOrphans(SessionEdits edits) {
        this.edits = edits;
    }

    /** Tells whether an entity was deleted only with an orphan, which the save's work has since given another parent. */
    public boolean isAdopted(Object entity) {
        Object orphan = orphans.get(entity);
        return orphan != null && Parents.own(orphan, edits);
    }

    /** An entity has been removed in its own right, so no adoption brings it back. */
    public void removed(Object entity) {
        if (orphans.containsKey(entity)) {
            Graph.cascade(List.of(entity), CascadingActions.REMOVE, edits).forEach(orphans::remove);
        }
    }

    /** Finds an entity that was given a parent after its row had been deleted. Hibernate would ignore it there. */
    public @Nullable Object adoptedTooLate() {
        return orphans.keySet().stream()
                .filter(entity -> !edits.context().isEntryFor(entity) && Parents.ownWithoutPersisting(entity, edits))
                .findFirst()
                .orElse(null);
    }

    void delete(Object orphan) {
        List<Object> members = Graph.deletedWith(List.of(orphan), edits).stream()
                .filter(member -> !edits.isDeleted(member) || orphans.containsKey(member))
                .toList();
        edits.session().remove(orphan);
        members.forEach(member -> orphans.put(member, orphan));
    }

    /** Takes back the deletions that no cascade of the flush will take back. */
    void keepAdopted() {
        List<Object> adopted = orphans.keySet().stream()
                .filter(entity -> edits.isDeleted(entity) && Parents.ownWithoutPersisting(entity, edits))
                .toList();
        for (Object member : Graph.cascade(adopted, CascadingActions.REMOVE, edits)) {
            if (orphans.remove(member) != null && edits.isDeleted(member)) {
                edits.session().persist(member);
            }
        }
    }
}
