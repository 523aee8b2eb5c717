package io.github.workscope.internal.transaction;

import io.github.workscope.internal.hibernate.ScopedSession;
import io.github.workscope.internal.registry.Operation;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.ConfigurableTransactionManager;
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

    /** The SQL states with which a database refuses a commit: a constraint, a trigger, a rollback. 40003 means "unknown". */
    private static final Pattern REFUSED = Pattern.compile("(22|23|27|42|44|45|P0)...|40(?!003)...|25P02");

    private final Operation operation;
    private final PlatformTransactionManager manager;
    private final TransactionStatus status;
    private final @Nullable Holder holder;
    private final List<TransactionSynchronization> callbacks = new ArrayList<>();
    private int outcome = TransactionSynchronization.STATUS_ROLLED_BACK;
    private boolean commitSent;
    private @Nullable RuntimeException afterCommitFailure;

    /**
     * Begins a transaction.
     *
     * @param holder holds the session that the manager will use, if that is a scope's
     */
    public RealTransaction(
            Operation operation,
            PlatformTransactionManager manager,
            TransactionDefinition definition,
            @Nullable Holder holder) {
        this.holder = holder;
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
        completing(() -> flushAndCommit(flush));
    }

    private void flushAndCommit(Runnable flush) {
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
        ScopedSession session = holder == null ? null : holder.sessionIfOpen();
        if (session != null
                && manager instanceof ConfigurableTransactionManager configured
                && !configured.getTransactionExecutionListeners().isEmpty()) {
            // These are told just before the commit, and may still write.
            session.beforeCommitRun(flush);
        }
        commitSent = true;
        try {
            manager.commit(status);
        } catch (RuntimeException e) {
            ScopedSession.Commit reached = session == null ? ScopedSession.Commit.SENT : session.commit();
            if (reached != ScopedSession.Commit.CONFIRMED) {
                outcome = reached == ScopedSession.Commit.SENT && !isRefusal(e, session == null)
                        ? TransactionSynchronization.STATUS_UNKNOWN
                        : outcome;
                throw e;
            }
            afterCommitFailure = e;
        }
        outcome = TransactionSynchronization.STATUS_COMMITTED;
    }

    /**
     * Rolls back. A failure to do so is added to the cause, which stays the error that the caller sees.
     *
     * @param surviving the callbacks that wait for another try, and so are not told how this one ended
     */
    public void rollback(Throwable cause, List<TransactionSynchronization> surviving) {
        try {
            rollback(surviving);
        } catch (RuntimeException e) {
            cause.addSuppressed(e);
        }
    }

    /** Rolls back although nothing has failed. */
    public void rollback(List<TransactionSynchronization> surviving) {
        Set<TransactionSynchronization> skipped = new HashSet<>(surviving);
        callbacks.removeAll(skipped);
        if (commitSent) {
            return;
        }
        List<TransactionSynchronization> taken = new ArrayList<>(Callbacks.take());
        taken.removeAll(skipped);
        callbacks.addAll(taken);
        Callbacks.beforeCompletion(taken);
        completing(() -> manager.rollback(status));
    }

    /** Spring's view of the transaction. */
    public TransactionStatus status() {
        return status;
    }

    /** Tells whether the commit was sent and got no answer. */
    public boolean isOutcomeUnknown() {
        return outcome == TransactionSynchronization.STATUS_UNKNOWN;
    }

    public boolean hasCallbacks() {
        return !callbacks.isEmpty() || afterCommitFailure != null;
    }

    /**
     * Tells the callbacks how the transaction ended, and then throws what failed in the manager after a commit. The caller has
     * taken the transaction off the thread.
     */
    public void runCallbacks() {
        Callbacks.afterCompletion(callbacks, outcome);
        if (afterCommitFailure != null) {
            throw afterCommitFailure;
        }
    }

    private void completing(Runnable step) {
        if (holder == null) {
            step.run();
        } else {
            holder.completing(step);
        }
    }

    private void checkNotRollbackOnly() {
        if (status.isRollbackOnly()) {
            throw new UnexpectedRollbackException(
                    operation + " returned normally, but something inside it had failed or"
                            + " asked for a rollback. Nothing was stored. Let that failure through, or run the part that may"
                            + " fail in workscopes.runAndCommit(...).");
        }
    }

    /** Only the database's own answer proves that a commit did not happen. Drivers report a lost one in many ways. */
    private static boolean isRefusal(Throwable failure, boolean ifNotFromJdbc) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException sql) {
                return REFUSED.matcher(String.valueOf(sql.getSQLState())).matches();
            }
        }
        return ifNotFromJdbc;
    }

    /** Holds the session that a scope's transaction runs on. */
    public interface Holder {

        /** Returns the session, or null if nothing has used it yet. */
        @Nullable
        ScopedSession sessionIfOpen();

        /** Runs the transaction's commit or rollback. */
        void completing(Runnable commitOrRollback);
    }
}
