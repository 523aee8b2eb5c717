package io.github.workscope.internal.session;

import io.github.workscope.Conflict;
import io.github.workscope.SaveConflictException;
import io.github.workscope.SavedEvent;
import io.github.workscope.UnitOfWork;
import io.github.workscope.internal.checkpoint.Conflicts;
import io.github.workscope.internal.checkpoint.PendingWrites;
import io.github.workscope.internal.registry.Body;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.hibernate.FlushMode;
import org.hibernate.StaleStateException;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.StringUtils;

/** One try at saving a screen: mark, begin, run the work, flush, commit; and on any failure, go back to the mark. */
final class Save {

    private static final Log LOG = LogFactory.getLog(Save.class);

    private final SessionDraft draft;
    private final TransactionAttribute attribute;
    private final UnitOfWork source;
    private final Runnable committed;
    private @Nullable Long transactionId;
    private boolean failedInside;

    Save(SessionDraft draft, TransactionAttribute attribute, UnitOfWork source, Runnable committed) {
        this.committed = committed;
        this.draft = draft;
        this.attribute = attribute;
        this.source = source;
    }

    <R extends @Nullable Object, X extends Throwable> R run(Body<R, X> work) throws X {
        draft.callbacks().collectParked();

        DraftHolder holder = chooseDatabase();
        Attempt attempt = translating(holder, () -> new Attempt(holder));
        R result;
        try {
            attempt.begin();
            result = work.run();
        } catch (Throwable failure) {
            if (attempt.transaction != null && !failedInside && !attribute.rollbackOn(failure)) {
                attempt.commit();
                throw failure;
            }
            RuntimeException better = attempt.fail(failure);
            if (better != null) {
                throw better;
            }
            throw failure;
        }
        attempt.commit();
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

    /** The database that is named, else the one with changes, else the default one. */
    private DraftHolder chooseDatabase() {
        List<DraftHolder> holders = draft.holders();
        if (!StringUtils.hasText(attribute.getQualifier())) {
            if (holders.size() == 1) {
                return holders.get(0);
            }
            for (DraftHolder holder : holders) {
                if (hasChanges(holder)) {
                    return holder;
                }
            }
        }
        Database database = draft.sessions().database(draft.sessions().manager(attribute));
        return holders.stream()
                .filter(holder -> holder.database() == database)
                .findFirst()
                .orElseThrow(() -> draft.refusal(
                        "save through a transaction manager that is not a JpaTransactionManager",
                        "Name a JpaTransactionManager in @Transactional."));
    }

    private static boolean hasChanges(DraftHolder holder) {
        return holder.sessionIfOpen() != null
                && !translating(holder, () -> SessionDraft.changes(holder.session()))
                        .isEmpty();
    }

    private static <R> R translating(DraftHolder holder, Supplier<R> code) {
        try {
            return code.get();
        } catch (PersistenceException e) {
            throw holder.database().translate(e);
        }
    }

    /** The part of a save that has a database. */
    private final class Attempt {

        private final DraftHolder holder;
        private final DraftSession session;
        private final Marks.Mark start;
        private final SaveWrites writes;
        private final List<TransactionSynchronization> waiting;
        private @Nullable RealTransaction transaction;

        Attempt(DraftHolder holder) {
            this.holder = holder;
            this.session = holder.session();
            draft.doubts().checkBeforeSave();
            checkOneDatabase();
            this.start = draft.marks().take(Marks.Depth.EVERYTHING);
            this.writes = new SaveWrites(session, start.checkpoint(session));
            this.waiting = TransactionSynchronizationManager.getSynchronizations();
        }

        void begin() {
            draft.setSave(Save.this);
            session.setSave(writes);
            session.setHibernateFlushMode(FlushMode.AUTO);
            if (start.checkpoint(session).hasPendingRows()) {
                translating(holder, this::requeue);
            } else {
                session.getActionQueue().clear();
            }
            holder.unbindConnection();
            TransactionSynchronizationManager.clear();
            DefaultTransactionDefinition definition = new DefaultTransactionDefinition(attribute);
            definition.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRED);
            definition.setName(draft.callbacks().mark());
            transaction = new RealTransaction(draft.screen(), holder.database().manager(), definition);
            holder.noteSavingConnection();
            waiting.forEach(TransactionSynchronizationManager::registerSynchronization);
        }

        void commit() {
            RealTransaction running = Objects.requireNonNull(transaction);
            try {
                draft.screen().checkOpen();
                draft.sessions().domainEvents().publishAll(session);
                running.commit(() -> translating(holder, this::flush));
            } catch (RuntimeException | Error failure) {
                RuntimeException better = fail(failure);
                if (better != null) {
                    throw better;
                }
                throw failure;
            }
            leaveTransaction(List.of());
            session.persistedByCascade().clear();
            draft.marks().dropAll();
            draft.joined().saved();
            List<SavedEvent.Entity> written = writes.written();
            if (!written.isEmpty()) {
                SavedEvent event = new SavedEvent(source, written);
                draft.screen()
                        .afterUnlock(() ->
                                draft.outside(() -> draft.sessions().publisher().publishEvent(event)));
            }
            try {
                runCallbacks(running);
            } finally {
                committed.run();
            }
        }

        /** Rolls back and restores. Returns an error that explains the failure better, if there is one. */
        @Nullable
        RuntimeException fail(Throwable failure) {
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
                return null;
            }
            RuntimeException better = null;
            if (running.isOutcomeUnknown()) {
                better = draft.doubts().commitUnknown(session, transactionId, failure);
            } else if (isStale(failure)) {
                better = findConflicts(failure);
            }
            draft.doubts().mistrust(session, start.checkpoint(session).loadedSince());
            if (!running.isOutcomeUnknown()) {
                try {
                    draft.doubts().rereadMistrusted();
                } catch (RuntimeException e) {
                    LOG.debug(draft.screen() + " will read its rows again before the next save", e);
                }
            }
            session.releaseIdleConnection();
            runCallbacks(running);
            return better;
        }

        private Object requeue() {
            Object kept = PendingWrites.removedButReferenced(session, session.persistedByCascade());
            if (kept != null) {
                throw draft.refusal(
                        "delete a " + kept.getClass().getSimpleName()
                                + " that another entity still holds in a cascading"
                                + " association, because Hibernate would quietly keep it",
                        "Take it out of that association too.");
            }
            PendingWrites.requeue(session, session.persistedByCascade());
            return session;
        }

        private Object flush() {
            if (failedInside) {
                throw new UnexpectedRollbackException(draft.screen() + " carried on after something inside its save had"
                        + " failed. Nothing was stored, and it keeps its earlier changes. Let that failure through.");
            }
            session.checkNotAborted();
            checkOneDatabase();
            PendingWrites.removeAbandoned(session, session.persistedByCascade());
            PendingWrites.ignoreUndoneEdits(session);
            session.flushForCommit();
            writes.afterLastFlush();

            transactionId = (Long) session.doReturningWork(Postgres::transactionId);
            return session;
        }

        private void checkOneDatabase() {
            if (draft.holders().stream().anyMatch(other -> other != holder && hasChanges(other))) {
                throw draft.refusal(
                        "write to two databases in one save, or to another than the save began on",
                        "Save each database's changes before making the next one's.");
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
                draft.block("could not put its entities back after a failed save");
                return false;
            } finally {
                draft.marks().drop(start);
            }
        }

        private boolean isStale(Throwable failure) {
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof StaleStateException || cause instanceof OptimisticLockException) {
                    return true;
                }
            }
            return false;
        }

        private @Nullable SaveConflictException findConflicts(Throwable failure) {
            try {
                List<Conflict> conflicts = Conflicts.among(writes.rows(), session, false);
                // The cause is left out, because Hibernate's message has the row's id and the driver's may have values.
                return conflicts.isEmpty()
                        ? null
                        : new SaveConflictException(
                                draft.screen() + " was not saved, because someone else changed the same rows: "
                                        + conflicts
                                        + ". It keeps its changes. Call resolve(entity, KEEP_MINE or TAKE_THEIRS) for each"
                                        + " conflict, and save again.",
                                conflicts);
            } catch (RuntimeException e) {
                failure.addSuppressed(e);
                return null;
            }
        }

        private void runCallbacks(RealTransaction running) {
            if (running.hasCallbacks()) {
                draft.outside(running::runCallbacks);
            }
        }
    }
}
