package io.github.workscope.internal.screen;

import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.checkpoint.Checkpoint;
import io.github.workscope.internal.checkpoint.UnmappedState;
import io.github.workscope.internal.transaction.PendingCallbacks;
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
final class RestorePoints {

    private final PendingCallbacks callbacks;
    private final UnmappedState unmapped;
    private final SaveRecovery recovery;
    private final List<SessionEdits> sessions = new ArrayList<>(1);

    /** Oldest first. A savepoint that the application has let go of can never be rolled back, so it need not be kept. */
    private final List<WeakReference<Point>> live = new ArrayList<>();

    private @Nullable Point transactionStart;

    RestorePoints(PendingCallbacks callbacks, UnmappedState unmapped, SaveRecovery recovery) {
        this.callbacks = callbacks;
        this.unmapped = unmapped;
        this.recovery = recovery;
    }

    /** Records the present moment. The screen is on the thread. */
    Point take(Depth depth) {
        Point point = new Point(depth);
        sessions.forEach(point::cover);
        live.removeIf(reference -> reference.get() == null);
        live.add(new WeakReference<>(point));
        return point;
    }

    /**
     * Records the moment before a save or a preview. Until that point is dropped, the earlier ones are shown nothing: either the
     * screen comes back to it, or they all end. They would record ids and versions that are about to be rolled back.
     */
    Point takeForTransaction() {
        Point point = take(Depth.EVERYTHING);
        transactionStart = point;
        return point;
    }

    boolean isLive(Point point) {
        return live.stream().anyMatch(reference -> reference.refersTo(point));
    }

    void drop(Point point) {
        transactionStart = transactionStart == point ? null : transactionStart;
        live.removeIf(reference -> reference.refersTo(point));
    }

    void dropAll() {
        transactionStart = null;
        live.clear();
    }

    /** Goes back to a point, which ends the later ones. The callbacks registered since then hear of a rollback. */
    void rollBackTo(Point point) {
        for (int last = live.size() - 1;
                last >= 0 && isLive(point) && !live.get(last).refersTo(point);
                last--) {
            live.remove(last);
        }
        try {
            point.checkpoints.values().forEach(Checkpoint::restore);
        } catch (RuntimeException e) {
            recovery.block("could not put its entities back as they were");
            throw e;
        }

        if (point.registered != null) {
            callbacks.completeAllBut(point.registered, TransactionSynchronization.STATUS_ROLLED_BACK);
        }
    }

    /** Extends every point, and those to come, to a session that has just been opened. */
    void cover(SessionEdits edits) {
        sessions.add(edits);
        forEach(point -> point.cover(edits));
    }

    void close() {
        dropAll();
        sessions.clear();
    }

    void beforeChange(SessionEdits edits, Object entity) {
        forEachCheckpoint(edits, checkpoint -> checkpoint.beforeChange(entity));
    }

    void beforeInsert(SessionEdits edits, Object entity) {
        forEachCheckpoint(edits, checkpoint -> checkpoint.beforeInsert(entity));
    }

    private void forEachCheckpoint(SessionEdits edits, Consumer<Checkpoint> action) {
        forEach(point -> {
            Checkpoint checkpoint = point.checkpoints.get(edits);
            if (checkpoint != null && (transactionStart == null || point == transactionStart)) {
                action.accept(checkpoint);
            }
        });
    }

    private @Nullable Checkpoint latestWhole(SessionEdits edits) {
        for (int i = live.size() - 1; i >= 0; i--) {
            Point point = live.get(i).get();
            if (point != null && point.depth == Depth.EVERYTHING) {
                return point.checkpoints.get(edits);
            }
        }
        return null;
    }

    private void forEach(Consumer<Point> action) {
        for (WeakReference<Point> reference : live) {
            Point point = reference.get();
            if (point != null) {
                action.accept(point);
            }
        }
    }

    /** How much a point must be able to undo. */
    enum Depth {
        /** Only the commit callbacks that read-only work registers. */
        CALLBACKS,
        /** What a repository does through the session. It captures an entity only when the session is about to change it. */
        SESSION_CALLS,
        /** Anything, including plain assignments to entities. It captures every entity at once. */
        EVERYTHING
    }

    /** One moment, in every session of the screen. */
    final class Point {

        private final Depth depth;
        private final Map<SessionEdits, Checkpoint> checkpoints = new IdentityHashMap<>(2);

        private final @Nullable List<TransactionSynchronization> registered;

        private Point(Depth depth) {
            this.depth = depth;
            this.registered =
                    depth == Depth.SESSION_CALLS ? null : TransactionSynchronizationManager.getSynchronizations();
        }

        Depth depth() {
            return depth;
        }

        Checkpoint checkpoint(SessionEdits edits) {
            return Objects.requireNonNull(checkpoints.get(edits));
        }

        private void cover(SessionEdits edits) {
            if (depth == Depth.EVERYTHING) {
                checkpoints.put(edits, Checkpoint.of(edits, unmapped, latestWhole(edits)));

            } else if (depth == Depth.SESSION_CALLS) {
                checkpoints.put(edits, Checkpoint.onDemand(edits, unmapped));
            }
        }
    }
}
