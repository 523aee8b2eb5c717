package io.github.workscope.internal.screen;

import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.transaction.DeclaredStatus;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.interceptor.TransactionAttribute;

/** One {@code @Transactional} method that has joined a screen, with every transaction that begins inside it. */
final class JoinedService {

    private final ScreenOperation screen;
    private final RestorePoints restorePoints;

    /** The point at its start and, if that cannot undo everything, the one from before the first writer inside it. */
    private final List<RestorePoints.Point> points = new ArrayList<>(2);

    /** The statuses of the running methods inside it that have called further ones. */
    private final Deque<Optional<TransactionStatus>> callers = new ArrayDeque<>();

    private final @Nullable TransactionStatus outside = DeclaredStatus.current();
    private int innerTransactions;
    private Outcome outcome = Outcome.FINE;

    private enum Outcome {
        FINE,
        /** The method itself threw, or asked for a rollback. */
        FAILED,
        /** A transaction inside it failed. If the method catches that and returns, its caller must still be told. */
        FAILED_INSIDE
    }

    JoinedService(ScreenOperation screen, RestorePoints restorePoints) {
        this.screen = screen;
        this.restorePoints = restorePoints;
    }

    <R extends @Nullable Object, X extends Throwable> R run(
            TransactionAttribute attribute, Joiner joiner, Body<R, X> body) throws X {
        if (!attribute.isReadOnly()) {
            points.add(restorePoints.take(
                    joiner == Joiner.REPOSITORY ? RestorePoints.Depth.SESSION_CALLS : RestorePoints.Depth.EVERYTHING));
        } else if (joiner != Joiner.REPOSITORY) {
            points.add(restorePoints.take(RestorePoints.Depth.CALLBACKS));
        }
        R result;
        try {
            result = body.run();
        } catch (Throwable failure) {
            if (outcome == Outcome.FAILED_INSIDE && !attribute.rollbackOn(failure)) {
                UnexpectedRollbackException error = carriedOn();
                error.addSuppressed(failure);
                throw error;
            }
            throw failure;
        } finally {
            finish();
        }
        if (outcome == Outcome.FAILED_INSIDE) {
            throw carriedOn();
        }
        return result;
    }

    <R extends @Nullable Object, X extends Throwable> R runInner(TransactionAttribute attribute, Body<R, X> body)
            throws X {
        if (!attribute.isReadOnly()) {
            beforeWriter();
        }
        innerTransactions++;
        callers.push(Optional.ofNullable(DeclaredStatus.current()));
        try {
            return body.run();
        } finally {
            callers.pop();
            innerTransactions--;
        }
    }

    /** Spring does not report when a {@code TransactionTemplate} ends, so any later rollback may belong to it. */
    void beginUndeclared() {
        beforeWriter();
        innerTransactions++;
    }

    void fail() {
        outcome = innerTransactions > 0 ? Outcome.FAILED_INSIDE : Outcome.FAILED;
    }

    void checkNotFailed() {
        if (outcome != Outcome.FINE) {
            throw carriedOn();
        }
        // Spring reports this only when the method returns.
        if (Stream.concat(callers.stream().flatMap(Optional::stream), Stream.ofNullable(DeclaredStatus.current()))
                .anyMatch(status -> status != outside && DeclaredStatus.askedForRollback(status))) {
            throw new UnexpectedRollbackException(
                    screen
                            + " was saved from a transactional method that has asked for a rollback. Nothing was stored, and that method's work will be undone. Save after it has returned.");
        }
    }

    /** Makes the present moment the one to go back to, if a save, a revert or a savepoint has ended the earlier ones. */
    void restartIfPointsEnded() {
        if (!points.isEmpty() && !restorePoints.isLive(last())) {
            RestorePoints.Depth deepest = last().depth();
            points.removeIf(point -> !restorePoints.isLive(point));
            points.add(restorePoints.take(deepest));
        }
    }

    private UnexpectedRollbackException carriedOn() {
        return new UnexpectedRollbackException(screen
                + " called a transactional method that carried on after a transaction inside it had failed. The"
                + " method's work is undone, and the screen keeps its other changes. Let that failure through.");
    }

    private RestorePoints.Point last() {
        return points.get(points.size() - 1);
    }

    private void beforeWriter() {
        if (points.isEmpty() || last().depth() != RestorePoints.Depth.EVERYTHING) {
            // A point that captures on demand would record what the writer assigns as if it had been there before.
            points.stream()
                    .filter(point -> point.depth() == RestorePoints.Depth.SESSION_CALLS)
                    .forEach(restorePoints::drop);
            points.add(restorePoints.take(RestorePoints.Depth.EVERYTHING));
        }
    }

    private void finish() {
        try {
            for (int i = points.size() - 1; i >= 0 && outcome != Outcome.FINE && screen.ending() == null; i--) {
                restorePoints.rollBackTo(points.get(i));
            }
        } finally {
            points.forEach(restorePoints::drop);
        }
    }
}
