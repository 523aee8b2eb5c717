package io.github.workscope.internal.session;

import io.github.workscope.internal.checkpoint.Checkpoint;
import io.github.workscope.internal.checkpoint.UnmappedState;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The moments that a screen can still go back to: savepoints, and the starts of running services and saves. */
final class Marks {

    private final SessionDraft draft;
    /** A savepoint that the application has let go of can never be rolled back, so it need not be kept. */
    private final List<WeakReference<Mark>> live = new ArrayList<>();

    Marks(SessionDraft draft) {
        this.draft = draft;
    }

    /** Marks the present moment. The screen is on the thread. */
    Mark take(Depth depth) {
        Mark mark = new Mark(depth);
        if (depth != Depth.CALLBACKS) {
            draft.openSessions().forEach(mark::cover);
        }
        live.removeIf(reference -> reference.get() == null);
        live.add(new WeakReference<>(mark));
        return mark;
    }

    boolean isLive(Mark mark) {
        return live.stream().anyMatch(reference -> reference.refersTo(mark));
    }

    void drop(Mark mark) {
        live.removeIf(reference -> reference.refersTo(mark));
    }

    void dropAll() {
        live.clear();
    }

    /** Goes back to a mark, which ends the later ones. */
    void rollBackTo(Mark mark) {
        for (int last = live.size() - 1;
                last >= 0 && isLive(mark) && !live.get(last).refersTo(mark);
                last--) {
            live.remove(last);
        }
        try {
            mark.checkpoints.values().forEach(Checkpoint::restore);
        } catch (RuntimeException e) {
            draft.doubts().block("could not put its entities back as they were");
            throw e;
        }
        mark.cascades.forEach(Runnable::run);
        if (mark.callbacks != null) {
            draft.completeCallbacksExcept(mark.callbacks, TransactionSynchronization.STATUS_ROLLED_BACK);
        }
    }

    /** Extends every mark to a session that has just been opened. */
    void cover(DraftSession session) {
        forEach(mark -> {
            if (mark.depth != Depth.CALLBACKS) {
                mark.cover(session);
            }
        });
    }

    void beforeChange(DraftSession session, Object entity) {
        forEachCheckpoint(session, checkpoint -> checkpoint.beforeChange(entity));
    }

    void beforeInsert(DraftSession session, Object entity) {
        forEachCheckpoint(session, checkpoint -> checkpoint.beforeInsert(entity));
    }

    private void forEachCheckpoint(DraftSession session, Consumer<Checkpoint> action) {
        forEach(mark -> {
            Checkpoint checkpoint = mark.checkpoints.get(session);
            if (checkpoint != null) {
                action.accept(checkpoint);
            }
        });
    }

    private void forEach(Consumer<Mark> action) {
        for (WeakReference<Mark> reference : live) {
            Mark mark = reference.get();
            if (mark != null) {
                action.accept(mark);
            }
        }
    }

    /** How much a mark must be able to undo. */
    enum Depth {
        /** The callbacks that read-only work registers. */
        CALLBACKS,
        /** What a repository does through the session. It costs nothing until it is needed. */
        SESSION_CALLS,
        /** Anything, including plain assignments to entities. */
        EVERYTHING
    }

    /** One moment, in every session of the screen. */
    final class Mark {

        private final Depth depth;
        private final Map<DraftSession, Checkpoint> checkpoints = new IdentityHashMap<>(2);
        private final List<Runnable> cascades = new ArrayList<>();
        private final @Nullable List<TransactionSynchronization> callbacks;

        private Mark(Depth depth) {
            this.depth = depth;
            this.callbacks =
                    depth == Depth.SESSION_CALLS ? null : TransactionSynchronizationManager.getSynchronizations();
        }

        Depth depth() {
            return depth;
        }

        Checkpoint checkpoint(DraftSession session) {
            return Objects.requireNonNull(checkpoints.get(session));
        }

        private void cover(DraftSession session) {
            UnmappedState events = draft.sessions().domainEvents();
            if (depth == Depth.EVERYTHING) {
                checkpoints.put(session, Checkpoint.of(session, events));
                cascades.add(session.cascaded().capture());
            } else {
                checkpoints.put(session, Checkpoint.onDemand(session, events));
            }
        }
    }
}
