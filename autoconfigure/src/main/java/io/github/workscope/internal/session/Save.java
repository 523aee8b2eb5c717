package io.github.workscope.internal.session;

import io.github.workscope.SavedEvent;
import io.github.workscope.UnitOfWork;
import io.github.workscope.internal.registry.Body;
import java.util.List;
import java.util.Objects;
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

/** One try at saving a screen: mark, begin, run the work, flush, commit; and on any failure, go back to the mark. */
final class Save {

    private static final Log LOG = LogFactory.getLog(Save.class);

    private final SessionDraft draft;
    private final TransactionAttribute attribute;
    private final DraftHolder holder;
    private final DraftSession session;
    private final Marks.Mark start;
    private final SaveWrites writes;
    private final List<TransactionSynchronization> waiting;
    private @Nullable RealTransaction transaction;
    private @Nullable Long transactionId;
    private boolean failedInside;

    private Save(SessionDraft draft, TransactionAttribute attribute, DraftHolder holder) {
        this.draft = draft;
        this.attribute = attribute;
        this.holder = holder;
        this.session = holder.session();
        draft.doubts().checkBeforeSave();
        SaveTarget.checkNoOtherHasChanges(draft, holder);
        this.start = draft.marks().take(Marks.Depth.EVERYTHING);
        this.writes = new SaveWrites(session, start.checkpoint(session));
        this.waiting = TransactionSynchronizationManager.getSynchronizations();
    }

    /** Checks that the screen may save, and marks the moment. Nothing is changed yet. */
    static Save prepare(SessionDraft draft, TransactionAttribute attribute) {
        draft.callbacks().collectParked();
        DraftHolder holder = SaveTarget.choose(draft, attribute);
        return holder.database().translating(() -> new Save(draft, attribute, holder));
    }

    /**
     * Runs the work and commits.
     *
     * @param committed runs after the commit and its callbacks, even if one of them throws
     */
    <R extends @Nullable Object, X extends Throwable> R run(Body<R, X> work, UnitOfWork source, Runnable committed)
            throws X {
        R result;
        try {
            begin();
            result = work.run();
        } catch (Throwable failure) {
            if (transaction != null && !failedInside && !attribute.rollbackOn(failure)) {
                commit(source, committed);
            } else {
                fail(failure);
            }
            throw failure;
        }
        commit(source, committed);
        return result;
    }

    /** A save inside this one commits with it, or makes it fail. */
    <R extends @Nullable Object, X extends Throwable> R runNested(TransactionAttribute nested, Body<R, X> work)
            throws X {
        try {
            return work.run();
        } catch (Throwable failure) {
            failedInside |= nested.rollbackOn(failure);
            throw failure;
        }
    }

    void markFailed() {
        failedInside = true;
    }

    private void begin() {
        draft.setSave(this);
        session.setSave(writes);
        session.setHibernateFlushMode(FlushMode.AUTO);
        holder.database().runTranslating(writes::requeue);
        holder.unbindConnection();
        TransactionSynchronizationManager.clear();
        DefaultTransactionDefinition definition = new DefaultTransactionDefinition(attribute);
        definition.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRED);
        definition.setName(draft.callbacks().mark());
        transaction = new RealTransaction(draft.screen(), holder.database().manager(), definition);
        holder.noteSavingConnection();
        waiting.forEach(TransactionSynchronizationManager::registerSynchronization);
    }

    private void commit(UnitOfWork source, Runnable committed) {
        RealTransaction running = Objects.requireNonNull(transaction);
        try {
            draft.screen().checkOpen();
            draft.sessions().domainEvents().publishAll(session);
            running.commit(() -> holder.database().runTranslating(this::flush));
        } catch (RuntimeException | Error failure) {
            fail(failure);
            throw failure;
        }
        leaveTransaction(List.of());

        draft.marks().dropAll();
        draft.joined().markAgainIfEnded();
        announce(source);
        try {
            runCallbacks(running);
        } finally {
            committed.run();
        }
    }

    private void flush() {
        draft.screen().checkOpen();
        if (failedInside) {
            throw new UnexpectedRollbackException(draft.screen() + " carried on after something inside its save had"
                    + " failed. Nothing was stored, and it keeps its earlier changes. Let that failure through.");
        }
        session.checkNotAborted();
        SaveTarget.checkNoOtherHasChanges(draft, holder);
        writes.flush();
        transactionId = (Long) session.doReturningWork(Postgres::transactionId);
    }

    private void announce(UnitOfWork source) {
        List<SavedEvent.Entity> written = writes.written();
        if (!written.isEmpty()) {
            SavedEvent event = new SavedEvent(source, written);

            draft.screen().afterUnlock(() -> {
                Runnable back = draft.sessions().leaveAll();
                try {
                    draft.sessions().publisher().publishEvent(event);
                } finally {
                    back.run();
                }
            });
        }
    }

    /** Rolls back and restores. It throws if there is an error that explains the failure better. */
    private void fail(Throwable failure) {
        RealTransaction running = transaction;
        try {
            if (running != null) {
                running.rollback(failure, waiting);
            }
            writes.recover();
        } catch (RuntimeException e) {
            failure.addSuppressed(e);
        }
        leaveTransaction(waiting);
        if (!restore(failure) || running == null) {
            return;
        }
        Doubts doubts = draft.doubts();
        doubts.mistrust(session, start.checkpoint(session).loadedSince());
        RuntimeException better;
        if (running.isOutcomeUnknown()) {
            better = doubts.commitUnknown(session, transactionId, failure);
        } else {
            better = writes.asConflict(failure);
            doubts.tryToReread();
        }
        session.releaseIdleConnection();
        runCallbacks(running);
        if (better != null) {
            throw better;
        }
    }

    /** Puts the screen's stand-ins back on the thread, in place of the transaction. */
    private void leaveTransaction(List<TransactionSynchronization> callbacks) {
        draft.setSave(null);
        session.setSave(null);
        session.accessTransaction().setTimeout(-1);
        holder.unbindConnection();
        holder.releaseConnection();
        holder.bindConnection();
        TransactionSynchronizationManager.clear();
        TransactionSynchronizationManager.initSynchronization();
        draft.markThread();
        callbacks.forEach(TransactionSynchronizationManager::registerSynchronization);
    }

    private boolean restore(Throwable failure) {
        try {
            draft.marks().rollBackTo(start);
            return true;
        } catch (RuntimeException e) {
            LOG.error(draft.screen() + " could not put its entities back after a failed save", e);
            failure.addSuppressed(e);

            return false;
        } finally {
            draft.marks().drop(start);
        }
    }

    private void runCallbacks(RealTransaction running) {
        if (running.hasCallbacks()) {
            draft.outside(running::runCallbacks);
        }
    }
}
