package io.github.workscope.internal.screen;

import io.github.workscope.SavedEvent;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.registry.CleanUp;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.transaction.DomainEvents;
import io.github.workscope.internal.transaction.RealTransaction;
import io.github.workscope.internal.vendor.Vendor;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** One try at saving a screen. It runs the work in a real transaction, flushes and commits. On any failure it undoes all that. */
final class Save {

    private final Attempt attempt;
    private final ScreenOperation screen;
    private final ScreenHolder holder;
    private final ScreenSession session;
    private final ScreenState state;
    private final SaveRecovery recovery;
    private final DomainEvents domainEvents;
    private Vendor.@Nullable Receipt receipt;

    Save(Attempt attempt, ScreenState state, SaveRecovery recovery, DomainEvents domainEvents) {
        this.attempt = attempt;
        this.screen = attempt.target().screen();
        this.holder = attempt.target().holder();
        this.session = holder.session();
        this.state = state;
        this.recovery = recovery;
        this.domainEvents = domainEvents;
    }

    /**
     * Runs the work and commits.
     *
     * @param stored is told what was written, after the commit and before its callbacks
     * @param finished runs after those callbacks, even if one of them throws
     */
    <R extends @Nullable Object, X extends Throwable> R run(
            TransactionAttribute attribute,
            Body<R, X> work,
            Consumer<List<SavedEvent.Entity>> stored,
            Runnable finished)
            throws X {
        R result;
        try {
            attempt.begin(attribute, ScreenState.Phase.SAVING);
            attempt.waiting().forEach(TransactionSynchronizationManager::registerSynchronization);
            screen.keeper().saveBegan(holder.database(), session::physicalConnection);
            result = work.run();
        } catch (Throwable failure) {
            // A declaration's noRollbackFor lets the save commit although its work has thrown.
            if (attempt.transaction() != null && !isDoomed() && !attribute.rollbackOn(failure)) {
                commit(stored, finished);
            } else {
                undo(failure);
            }
            throw failure;
        }
        commit(stored, finished);
        return result;
    }

    private void commit(Consumer<List<SavedEvent.Entity>> stored, Runnable finished) {
        try {
            screen.checkOpen();
            domainEvents.publishAll(session);
            Objects.requireNonNull(attempt.transaction())
                    .commit(() -> holder.database().runTranslating(this::flush));
        } catch (RuntimeException | Error failure) {
            undo(failure);
            throw failure;
        }
        attempt.committed();
        screen.keeper().committed();
        stored.accept(attempt.writes().committed());
        CleanUp.all(attempt::runCallbacks, finished);
    }

    /** The last step before the commit. It runs after the before-commit callbacks, which may still edit or fail. */
    private void flush() {
        screen.checkOpen();
        if (isDoomed()) {
            throw new UnexpectedRollbackException(screen + " carried on after something inside its save had"
                    + " failed. Nothing was stored, and it keeps its earlier changes. Let that failure through.");
        }
        RealTransaction.checkNotAborted(screen, session);
        attempt.target().checkNoOtherHasChanges();
        attempt.writes().flushForCommit();
        holder.reads().beforeCommit();
        screen.keeper().beforeCommit(session::physicalConnection);
        receipt = session.onConnection("could not identify the transaction", session.vendor()::receipt);
    }

    /** Undoes this save. If another error explains the failure better, it throws that one in its place. */
    private void undo(Throwable failure) {
        if (attempt.undo(failure::addSuppressed) == null) {
            return;
        }
        RuntimeException better;
        if (Objects.requireNonNull(attempt.transaction()).isOutcomeUnknown()) {
            better = recovery.commitUnknown(session, receipt, failure);
        } else {
            better = attempt.writes().asConflict(failure);
            recovery.tryToReread();
        }
        attempt.runCallbacks();
        if (better != null) {
            throw better;
        }
    }

    private boolean isDoomed() {
        return state.phase() == ScreenState.Phase.SAVE_DOOMED;
    }
}
