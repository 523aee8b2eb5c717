package io.github.workscope.internal.session;

import io.github.workscope.internal.registry.Operation;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.logging.LogFactory;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionSynchronizationUtils;

/**
 * A transaction that an operation began, run by the application's own manager. It takes over the commit callbacks for two
 * reasons. The last check must come after every before-commit callback. And Spring runs after-commit callbacks while the
 * finished transaction is still on the thread, where whatever they write would be lost without a word.
 */
final class RealTransaction {

    private final Operation operation;
    private final PlatformTransactionManager manager;
    private final TransactionStatus status;
    private final List<TransactionSynchronization> callbacks = new ArrayList<>();
    private int outcome = TransactionSynchronization.STATUS_ROLLED_BACK;
    private boolean commitSent;

    RealTransaction(Operation operation, PlatformTransactionManager manager, TransactionDefinition definition) {
        this.operation = operation;
        this.manager = manager;
        this.status = manager.getTransaction(definition);
    }

    static void beforeCompletion(List<TransactionSynchronization> callbacks) {
        for (TransactionSynchronization callback : callbacks) {
            try {
                callback.beforeCompletion();
            } catch (RuntimeException e) {
                LogFactory.getLog(RealTransaction.class).error("A beforeCompletion callback failed", e);
            }
        }
    }

    /** Tells callbacks how their work ended. The caller has taken the transaction off the thread. */
    static void afterCompletion(List<TransactionSynchronization> callbacks, int outcome) {
        try {
            if (outcome == TransactionSynchronization.STATUS_COMMITTED) {
                TransactionSynchronizationUtils.invokeAfterCommit(callbacks);
            }
        } finally {
            TransactionSynchronizationUtils.invokeAfterCompletion(callbacks, outcome);
        }
    }

    /**
     * Commits. If it throws, call {@link #rollback}.
     *
     * @param flush writes the session and checks that the transaction can commit
     */
    void commit(Runnable flush) {
        checkNotRollbackOnly();
        if (TransactionSynchronizationManager.isSynchronizationActive()) {
            TransactionSynchronizationUtils.triggerBeforeCommit(status.isReadOnly());
        }
        List<TransactionSynchronization> taken = PendingCallbacks.take();
        callbacks.addAll(taken);
        beforeCompletion(taken);
        flush.run();
        checkNotRollbackOnly();
        callbacks.addAll(PendingCallbacks.take());
        commitSent = true;
        try {
            manager.commit(status);
        } catch (RuntimeException e) {
            outcome = isConnectionFailure(e) ? TransactionSynchronization.STATUS_UNKNOWN : outcome;
            throw e;
        }
        outcome = TransactionSynchronization.STATUS_COMMITTED;
    }

    /**
     * Rolls back. A failure to do so is added to the cause, which stays the error that the caller sees.
     *
     * @param surviving the callbacks that wait for another try, and so hear nothing of this one
     */
    void rollback(Throwable cause, List<TransactionSynchronization> surviving) {
        Set<TransactionSynchronization> skipped = new HashSet<>(surviving);
        callbacks.removeAll(skipped);
        if (commitSent) {
            return;
        }
        List<TransactionSynchronization> taken = new ArrayList<>(PendingCallbacks.take());
        taken.removeAll(skipped);
        callbacks.addAll(taken);
        beforeCompletion(taken);
        try {
            manager.rollback(status);
        } catch (RuntimeException e) {
            cause.addSuppressed(e);
        }
    }

    boolean isOutcomeUnknown() {
        return outcome == TransactionSynchronization.STATUS_UNKNOWN;
    }

    boolean hasCallbacks() {
        return !callbacks.isEmpty();
    }

    void runCallbacks() {
        afterCompletion(callbacks, outcome);
    }

    private void checkNotRollbackOnly() {
        if (status.isRollbackOnly()) {
            throw new UnexpectedRollbackException(
                    operation + " returned normally, but something inside it had failed or"
                            + " asked for a rollback. Nothing was stored. Let that failure through, or run the part that may"
                            + " fail in workscopes.runAndCommit(...).");
        }
    }

    /** A database that refuses a commit says why. With no such answer, the commit may have happened. */
    private static boolean isConnectionFailure(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException sql) {
                String state = sql.getSQLState();
                return state == null || state.startsWith("08") || state.startsWith("57") || state.equals("40003");
            }
        }
        return false;
    }
}
