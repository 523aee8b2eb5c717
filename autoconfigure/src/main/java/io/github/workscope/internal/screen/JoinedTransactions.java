package io.github.workscope.internal.screen;

import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.transaction.Propagations;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.TransactionAttribute;

/**
 * Undoes the work of a transaction that joined a screen and then failed, and nothing else. As in plain Spring, whatever
 * begins inside a declared transaction is part of it, and fails it as a whole.
 *
 * <p>A declared transaction is a {@code @Transactional} method, whose start and end our advice sees. An undeclared one,
 * such as a {@code TransactionTemplate}, shows only its start and its failure.
 */
final class JoinedTransactions {

    private final ScreenOperation screen;
    private final ScreenState state;
    private final RestorePoints restorePoints;
    private final SaveRecovery recovery;

    /** The outermost declared transaction that is running. */
    private @Nullable JoinedService service;

    private boolean declaredBeginIsNext;
    private RestorePoints.@Nullable Point beforeUndeclared;
    private int undeclared;

    JoinedTransactions(ScreenOperation screen, ScreenState state, RestorePoints restorePoints, SaveRecovery recovery) {
        this.screen = screen;
        this.state = state;
        this.restorePoints = restorePoints;
        this.recovery = recovery;
    }

    /**
     * Runs a declared transaction.
     *
     * @param begins whether Spring will report its start to {@link #beginning}
     */
    <R extends @Nullable Object, X extends Throwable> R run(
            TransactionAttribute attribute, Joiner joiner, boolean begins, Body<R, X> code) throws X {
        JoinedService outer = service;
        declaredBeginIsNext = begins;
        Body<R, X> body = joiner == Joiner.NESTED_CALL ? () -> reportingFailure(attribute, code) : code;
        try {
            if (!Propagations.joins(attribute)) {
                service = null;
                return state.outsideService(body);
            }
            if (outer != null) {
                return outer.runInner(attribute, body);
            }
            JoinedService outermost = new JoinedService(screen, restorePoints);
            service = outermost;
            return state.inService(() -> outermost.run(attribute, joiner, body));
        } finally {
            declaredBeginIsNext = false;
            service = outer;
        }
    }

    /** Runs a nested call or a nested save. Spring begins no transaction for these, so it would not report a failure. */
    <R extends @Nullable Object, X extends Throwable> R reportingFailure(
            TransactionAttribute attribute, Body<R, X> body) throws X {
        try {
            return body.run();
        } catch (Throwable failure) {
            if (attribute.rollbackOn(failure)) {
                failed();
            }
            throw failure;
        }
    }

    /** Spring is beginning a transaction that joins the screen. */
    void beginning() {
        if (declaredBeginIsNext) {
            declaredBeginIsNext = false;
            return;
        }
        switch (state.phase()) {
            case IN_SERVICE -> Objects.requireNonNull(service).beginUndeclared();
            case IDLE, IN_DOUBT -> {
                // Spring does not report when one ends, so a rollback can be undone exactly only while just one has
                // begun.
                if (++undeclared == 1) {
                    beforeUndeclared = restorePoints.take(RestorePoints.Depth.EVERYTHING);
                }
            }
            case SAVING, SAVE_DOOMED, PREVIEWING -> {}
        }
    }

    /** A transaction that joined the screen has failed. */
    void failed() {
        switch (state.phase()) {
            case SAVING, SAVE_DOOMED, PREVIEWING -> state.doomSave();
            case IN_SERVICE -> Objects.requireNonNull(service).fail();
            case IDLE, IN_DOUBT -> undeclaredFailed();
        }
    }

    /** The call on the screen is over, and with it every undeclared transaction. */
    void forgetUndeclared() {
        if (beforeUndeclared != null) {
            restorePoints.drop(beforeUndeclared);
        }
        beforeUndeclared = null;
        undeclared = 0;
    }

    /** Fails if half-done work is still waiting to be undone. */
    void checkBeforeSave() {
        if (service != null) {
            service.checkNotFailed();
        }
    }

    /** A save, a revert or a savepoint may have ended the running service's restore points. It then takes a new one, so
     * that a later failure undoes only what follows. */
    void restartIfPointsEnded() {
        if (service != null) {
            service.restartIfPointsEnded();
        }
    }

    private void undeclaredFailed() {
        if (undeclared == 1 && beforeUndeclared != null && restorePoints.isLive(beforeUndeclared)) {
            restorePoints.rollBackTo(beforeUndeclared);
            forgetUndeclared();
        } else if (screen.changeCount() > 0) {
            recovery.block(
                    "had one of several programmatic transactions fail in a single call, and cannot tell what that"
                            + " one had half done");
        }
    }
}
