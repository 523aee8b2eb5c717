package io.github.workscope.internal.screen;

import io.github.workscope.internal.checkpoint.Loaded;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.registry.CleanUp;
import io.github.workscope.internal.transaction.PendingCallbacks;
import io.github.workscope.internal.transaction.RealTransaction;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.hibernate.FlushMode;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The real transaction of one save or preview, with the restore point from which it began. */
final class Attempt {

    private static final Log LOG = LogFactory.getLog(Attempt.class);

    private final SaveTarget target;
    private final ScreenHolder holder;
    private final ScreenState state;
    private final RestorePoints restorePoints;
    private final SaveRecovery recovery;
    private final PendingCallbacks callbacks;
    private final RestorePoints.Point start;
    private final SaveWrites writes;

    /** The commit callbacks from before this attempt. If it is undone, they are not told so, and wait for the next save. */
    private final List<TransactionSynchronization> waiting;

    private @Nullable RealTransaction transaction;

    /** Takes the restore point. Nothing is changed yet. */
    Attempt(
            SaveTarget target,
            ScreenState state,
            RestorePoints restorePoints,
            SaveRecovery recovery,
            PendingCallbacks callbacks) {
        this.target = target;
        this.holder = target.holder();
        this.state = state;
        this.restorePoints = restorePoints;
        this.recovery = recovery;
        this.callbacks = callbacks;
        ScreenSession session = holder.session();
        this.start = restorePoints.takeForTransaction();
        this.writes = new SaveWrites(
                target.screen(), session, holder.edits(), holder.disputes(), start.checkpoint(holder.edits()));
        this.waiting = TransactionSynchronizationManager.getSynchronizations();
    }

    SaveTarget target() {
        return target;
    }

    SaveWrites writes() {
        return writes;
    }

    List<TransactionSynchronization> waiting() {
        return waiting;
    }

    /** The transaction, or null if it has not begun. */
    @Nullable
    RealTransaction transaction() {
        return transaction;
    }

    /** Begins the transaction, with no callbacks. If this throws, call {@link #undo}. */
    void begin(TransactionDefinition settings, ScreenState.Phase phase) {
        state.beginWriting(phase, writes);
        holder.session().setHibernateFlushMode(FlushMode.AUTO);
        holder.database().runTranslating(writes::begin);
        DefaultTransactionDefinition definition = new DefaultTransactionDefinition(settings);
        definition.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRED);
        definition.setName(callbacks.transactionName());
        transaction = holder.begin(definition);
    }

    /** The transaction has committed, so there is no going back to any earlier moment. */
    void committed() {
        leaveTransaction(List.of());
        restorePoints.dropAll();
    }

    /**
     * Rolls back, and takes the screen back to the restore point.
     *
     * @param failed is given what fails on the way
     * @return what was first read inside the transaction, and so may show writes that are now rolled back. It is null if the
     *     transaction never began, or the entities could not be put back
     */
    @Nullable
    Loaded undo(Consumer<RuntimeException> failed) {
        try {
            if (transaction != null) {
                transaction.rollback(waiting);
            }
        } catch (RuntimeException e) {
            failed.accept(e);
        }
        try {
            writes.afterRollback();
        } catch (RuntimeException e) {
            failed.accept(e);
        }
        boolean previewed = state.phase() == ScreenState.Phase.PREVIEWING;
        leaveTransaction(waiting);
        if (!restoreEntities(failed) || transaction == null) {
            return null;
        }
        Loaded loaded = start.checkpoint(holder.edits()).loadedSince();
        recovery.rereadLater(holder.edits(), holder.disputes(), loaded, previewed);
        return loaded;
    }

    /** Tells the callbacks that the transaction took over how it ended. */
    void runCallbacks() {
        holder.session().releaseIdleConnection();
        if (transaction != null) {
            callbacks.runOutside(transaction);
        }
    }

    /** Gives back the connection, and puts the screen's nominal transaction on the thread again. */
    private void leaveTransaction(List<TransactionSynchronization> stillWaiting) {
        state.endWriting();
        CleanUp.all(holder::afterTransaction, () -> callbacks.resumeWith(stillWaiting));
    }

    private boolean restoreEntities(Consumer<RuntimeException> failed) {
        try {
            restorePoints.rollBackTo(start);
            return true;
        } catch (RuntimeException e) {
            LOG.error(target.screen() + " could not put its entities back after a rollback", e);
            failed.accept(e);
            return false;
        } finally {
            restorePoints.drop(start);
        }
    }
}
