package io.github.workscope.internal.screen;

import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.PendingRows;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.registry.ScreenOperation;
import java.util.function.Predicate;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a save's deletions to what the user asked for. Left alone, a flush takes back the deletion of an entity that a
 * cascading association still holds, and may delete a child that has only moved to another parent.
 */
final class Deletions {

    private final ScreenOperation screen;
    private final SessionEdits edits;

    /** The children that have moved. It is worked out when a flush first wants to delete one. */
    private @Nullable Predicate<Object> moved;

    Deletions(ScreenOperation screen, SessionEdits edits) {
        this.screen = screen;
        this.edits = edits;
    }

    /** Tells whether an entity that Hibernate wants to delete by cascade, or as an orphan, has a new parent. */
    boolean hasMoved(Object entity) {
        if (moved == null) {
            moved = Orphans.moved(edits);
        }
        return moved.test(entity);
    }

    /** A flush may start, and the application may have changed anything since the last one. */
    void beforeFlush() {
        moved = null;
    }

    /** A flush is about to cascade to an entity. */
    void beforeCascade(Object entityOrProxy) {
        Object entity = Hibernate.isInitialized(entityOrProxy) ? Hibernate.unproxy(entityOrProxy) : entityOrProxy;
        if (PendingRows.isDeleted(entity, edits.session())) {
            throw stillHeld(entity);
        }
    }

    /** A flush has cascaded. It may have deleted an orphan after it had passed another holder of it. */
    void afterCascades() {
        if (moved != null) {
            checkNoneIsHeld();
        }
    }

    void checkNoneIsHeld() {
        Object held = PendingRows.removedButReferenced(edits);
        if (held != null) {
            throw stillHeld(held);
        }
    }

    private WorkscopeException stillHeld(Object entity) {
        return screen.refusal(
                "delete a " + entity.getClass().getSimpleName() + " that another entity still holds in a cascading"
                        + " association, because Hibernate would quietly keep it",
                "Take it out of that association too. To move a child, take it out of its old parent before deleting that parent.");
    }
}
