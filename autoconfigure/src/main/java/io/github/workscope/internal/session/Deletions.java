package io.github.workscope.internal.session;

import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.checkpoint.Orphans;
import io.github.workscope.internal.checkpoint.PendingWrites;
import java.util.function.Predicate;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a screen's deletions to what the user asked for. Left alone, a flush takes back the deletion of an entity that a
 * cascading association still holds, and may delete a child that has only moved to another parent.
 */
final class Deletions {

    private final DraftSession session;
    private final SessionDraft draft;
    private @Nullable Predicate<Object> moved;

    Deletions(DraftSession session, SessionDraft draft) {
        this.session = session;
        this.draft = draft;
    }

    /** Runs Hibernate's removal of an entity, which deletes the children that it has let go of too. */
    void removing(Object entity, Runnable removal) {
        Predicate<Object> outer = moved;
        moved = Orphans.movedOutOf(entity, session);
        try {
            removal.run();
        } finally {
            moved = outer;
        }
    }

    /** Tells whether an entity that Hibernate wants to delete by cascade, or as an orphan, has a new parent. */
    boolean hasMoved(Object entity) {
        if (moved == null) {
            moved = Orphans.moved(session);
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
        if (PendingWrites.isDeleted(entity, session)) {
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
        Object held = PendingWrites.removedButReferenced(session);
        if (held != null) {
            throw stillHeld(held);
        }
    }

    private WorkscopeException stillHeld(Object entity) {
        return draft.refusal(
                "delete a " + entity.getClass().getSimpleName() + " that another entity still holds in a cascading"
                        + " association, because Hibernate would quietly keep it",
                "Take it out of that association too. To move a child, take it out of its old parent before deleting that parent.");
    }
}
