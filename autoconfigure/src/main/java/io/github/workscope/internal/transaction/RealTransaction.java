package io.github.workscope.internal.transaction;

import io.github.workscope.internal.hibernate.ScopedSession;
import io.github.workscope.internal.registry.Operation;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
public final class RealTransaction {

    private final Operation operation;
    private final PlatformTransactionManager manager;
    private final TransactionStatus status;
    private final List<TransactionSynchronization> callbacks = new ArrayList<>();
    private int outcome = TransactionSynchronization.STATUS_ROLLED_BACK;
    private boolean commitSent;

    /** Begins a transaction. */
    public RealTransaction(Operation operation, PlatformTransactionManager manager, TransactionDefinition definition) {
        this.operation = operation;
        this.manager = manager;
        this.status = manager.getTransaction(definition);
    }

    /** Fails if PostgreSQL has aborted a session's transaction, whose commit would then report success and store nothing. */
    public static void checkNotAborted(Operation operation, ScopedSession session) {
        Connection connection = session.connectionIfHeld();
        if (connection != null && session.vendor().hasAborted(connection)) {
            throw new UnexpectedRollbackException(operation + " caught an SQL error and carried on, but PostgreSQL had"
                    + " already aborted the transaction. Nothing was stored. Let the error through, or run the"
                    + " statement that may fail in workscopes.runAndCommit(...).");
        }
    }

    /**
     * Commits. If it throws, call {@link #rollback}.
     *
     * @param flush writes the session and checks that the transaction can commit
     */
    public void commit(Runnable flush) {
        checkNotRollbackOnly();
        if (TransactionSynchronizationManager.isSynchronizationActive()) {
            TransactionSynchronizationUtils.triggerBeforeCommit(status.isReadOnly());
        }
        List<TransactionSynchronization> taken = Callbacks.take();
        callbacks.addAll(taken);
        Callbacks.beforeCompletion(taken);
        flush.run();
        checkNotRollbackOnly();
        callbacks.addAll(Callbacks.take());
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
     * @param surviving the callbacks that wait for another try, and so are not told how this one ended
     */
    public void rollback(Throwable cause, List<TransactionSynchronization> surviving) {
        Set<TransactionSynchronization> skipped = new HashSet<>(surviving);
        callbacks.removeAll(skipped);
        if (commitSent) {
            return;
        }
        List<TransactionSynchronization> taken = new ArrayList<>(Callbacks.take());
        taken.removeAll(skipped);
        callbacks.addAll(taken);
        Callbacks.beforeCompletion(taken);
        try {
            manager.rollback(status);
        } catch (RuntimeException e) {
            cause.addSuppressed(e);
        }
    }

    /** Tells whether the commit was sent and got no answer. */
    public boolean isOutcomeUnknown() {
        return outcome == TransactionSynchronization.STATUS_UNKNOWN;
    }

    public boolean hasCallbacks() {
        return !callbacks.isEmpty();
    }

    /** Tells the callbacks how the transaction ended. The caller has taken it off the thread. */
    public void runCallbacks() {
        Callbacks.afterCompletion(callbacks, outcome);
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
