package io.github.workscope.internal.screen;

import io.github.workscope.SavedEvent;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.registry.CleanUp;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.transaction.DomainEvents;
import io.github.workscope.internal.transaction.PendingCallbacks;
import io.github.workscope.internal.transaction.RealTransaction;
import io.github.workscope.internal.vendor.Vendor;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.hibernate.FlushMode;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * One try at saving a screen. It takes a restore point, begins a real transaction, runs the work, flushes and commits. On
 * any failure it rolls the transaction back and takes the screen back to the restore point.
 */
final class Save {

    private static final Log LOG = LogFactory.getLog(Save.class);

    private final SaveTarget target;
    private final ScreenOperation screen;
    private final ScreenHolder holder;
    private final ScreenState state;
    private final RestorePoints restorePoints;
    private final SaveRecovery recovery;
    private final PendingCallbacks callbacks;
    private final DomainEvents domainEvents;
    private final ScreenSession session;
    private final RestorePoints.Point start;
    private final SaveWrites writes;

    /** The commit callbacks from before this save. If it fails, they are not told so, and wait for the next one. */
    private final List<TransactionSynchronization> waiting;

    private @Nullable RealTransaction transaction;
    private Vendor.@Nullable Receipt receipt;

    /** Takes the restore point. Nothing is changed yet. */
    Save(
            SaveTarget target,
            ScreenState state,
            RestorePoints restorePoints,
            SaveRecovery recovery,
            PendingCallbacks callbacks,
            DomainEvents domainEvents) {
        this.target = target;
        this.screen = target.screen();
        this.holder = target.holder();
        this.state = state;
        this.restorePoints = restorePoints;
        this.recovery = recovery;
        this.callbacks = callbacks;
        this.domainEvents = domainEvents;
        this.session = holder.session();
        this.start = restorePoints.take(RestorePoints.Depth.EVERYTHING);
        this.writes =
                new SaveWrites(screen, session, holder.edits(), holder.disputes(), start.checkpoint(holder.edits()));
        this.waiting = TransactionSynchronizationManager.getSynchronizations();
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

        state.beginSave(writes);
        try {
            begin(attribute);
            result = work.run();
        } catch (Throwable failure) {
            // A declaration's noRollbackFor lets the save commit although its work has thrown.
            if (transaction != null && !isDoomed() && !attribute.rollbackOn(failure)) {
                commit(stored, finished);
            } else {
                undo(failure);
            }
            throw failure;
        }
        commit(stored, finished);
        return result;
    }

    private void begin(TransactionAttribute attribute) {
        session.setHibernateFlushMode(FlushMode.AUTO);
        holder.database().runTranslating(writes::begin);
        DefaultTransactionDefinition definition = new DefaultTransactionDefinition(attribute);
        definition.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRED);
        definition.setName(callbacks.transactionName());
        transaction = holder.begin(definition);

        waiting.forEach(TransactionSynchronizationManager::registerSynchronization);
    }

    private void commit(Consumer<List<SavedEvent.Entity>> stored, Runnable finished) {
        RealTransaction running = Objects.requireNonNull(transaction);
        try {
            screen.checkOpen();
            domainEvents.publishAll(session);
            running.commit(() -> holder.database().runTranslating(this::flush));
        } catch (RuntimeException | Error failure) {
            undo(failure);
            throw failure;
        }
        leaveTransaction(List.of());
        restorePoints.dropAll();
        stored.accept(writes.committed());
        CleanUp.all(() -> callbacks.runOutside(running), finished);
    }

    /** The last step before the commit. It runs after the before-commit callbacks, which may still edit or fail. */
    private void flush() {
        screen.checkOpen();
        if (isDoomed()) {
            throw new UnexpectedRollbackException(screen + " carried on after something inside its save had"
                    + " failed. Nothing was stored, and it keeps its earlier changes. Let that failure through.");
        }
        RealTransaction.checkNotAborted(screen, session);
        target.checkNoOtherHasChanges();
        writes.flush();
        holder.reads().beforeCommit();
        try {
            receipt = session.vendor().receipt(session.physicalConnection());
        } catch (SQLException e) {
            throw session.getJdbcServices().getSqlExceptionHelper().convert(e, "could not identify the transaction");
        }
    }

    /** Undoes this save. If another error explains the failure better, it throws that one in its place. */
    private void undo(Throwable failure) {
        RealTransaction running = transaction;
        rollBack(running, failure);
        leaveTransaction(waiting);
        if (!restoreEntities(failure) || running == null) {
            return;
        }
        // Rows that were first read inside the transaction may show writes that have just been rolled back.
        recovery.rereadLater(
                holder.edits(),
                holder.disputes(),
                start.checkpoint(holder.edits()).loadedSince());
        RuntimeException better;
        if (running.isOutcomeUnknown()) {
            better = recovery.commitUnknown(session, receipt, failure);
        } else {
            better = writes.asConflict(failure);
            recovery.tryToReread();
        }
        session.releaseIdleConnection();
        callbacks.runOutside(running);
        if (better != null) {
            throw better;
        }
    }

    private void rollBack(@Nullable RealTransaction running, Throwable failure) {
        try {
            if (running != null) {
                running.rollback(failure, waiting);
            }
            writes.afterRollback();
        } catch (RuntimeException e) {
            failure.addSuppressed(e);
        }
    }

    /** Gives back the connection, and puts the screen's nominal transaction on the thread again. */
    private void leaveTransaction(List<TransactionSynchronization> stillWaiting) {
        state.endSave();
        CleanUp.all(holder::afterTransaction, () -> callbacks.resumeWith(stillWaiting));
    }

    private boolean restoreEntities(Throwable failure) {
        try {
            restorePoints.rollBackTo(start);
            return true;
        } catch (RuntimeException e) {
            LOG.error(screen + " could not put its entities back after a failed save", e);
            failure.addSuppressed(e);
            return false;
        } finally {
            restorePoints.drop(start);
        }
    }

    private boolean isDoomed() {
        return state.phase() == ScreenState.Phase.SAVE_DOOMED;
    }
}
