package io.github.workscope.internal.session;

import io.github.workscope.SaveRequiredException;
import io.github.workscope.internal.registry.Operation;
import org.hibernate.LockOptions;
import org.hibernate.Transaction;
import org.hibernate.engine.creation.internal.SessionCreationOptions;
import org.hibernate.event.spi.LoadEventListener;
import org.hibernate.internal.SessionFactoryImpl;
import org.hibernate.jdbc.ReturningWork;
import org.jspecify.annotations.Nullable;

/**
 * A session whose writes wait for a save. Outside one it has no transaction, so Hibernate itself writes nothing. This class
 * turns Hibernate's refusals into ones that teach, and refuses what Hibernate would let through.
 */
@SuppressWarnings({"unchecked", "rawtypes", "deprecation", "removal"}) // Inherited from SessionImpl's signatures.
abstract class WaitingSession extends ScopedSession {

    private static final long serialVersionUID = 1L;

    private final transient JoinedTransactions joined;
    private transient @Nullable SaveWrites save;

    WaitingSession(
            SessionFactoryImpl factory, SessionCreationOptions options, Operation screen, JoinedTransactions joined) {
        super(factory, options, screen);
        this.joined = joined;
    }

    /** The writes of the save that is running on this session, if one is. */
    @Nullable
    SaveWrites save() {
        return save;
    }

    void setSave(@Nullable SaveWrites save) {
        this.save = save;
    }

    SaveRequiredException saveRequired(String action) {
        return new SaveRequiredException(
                operation() + " tried to " + action + " outside a save. It had no effect, and the"
                        + " screen keeps its changes. Do it inside unitOfWork.save(() -> ...), or in a view model method that"
                        + " is declared @Transactional.");
    }

    @Override
    public void checkTransactionNeededForUpdateOperation(String message) {
        requireSave("flush, lock or run a bulk update");
    }

    @Override
    public void prepareForQueryExecution(boolean requiresTransaction) {
        if (requiresTransaction) {
            requireSave("lock rows");
        }
        super.prepareForQueryExecution(requiresTransaction);
        if (save != null) {
            save.beforeFlush();
        }
    }

    @Override
    public Object load(
            LoadEventListener.LoadType type, Object id, String entityName, LockOptions lock, Boolean readOnly) {
        if (lock != null) {
            checkTransactionNeededForLock(lock.getLockMode());
        }
        return super.load(type, id, entityName, lock, readOnly);
    }

    @Override
    public void doWork(org.hibernate.jdbc.Work work) {
        doReturningWork(connection -> {
            work.execute(connection);
            return null;
        });
    }

    @Override
    public Object doReturningWork(ReturningWork work) {
        try {
            return super.doReturningWork(
                    connection -> work.execute(save == null ? GuardedConnection.of(connection, this) : connection));
        } finally {
            releaseIdleConnection();
        }
    }

    @Override
    public Transaction beginTransaction() {
        requireSave("begin a transaction");
        return super.beginTransaction();
    }

    @Override
    public Transaction getTransaction() {
        return save == null ? StandInTransaction.of(this, joined) : super.getTransaction();
    }

    @Override
    public void afterTransactionCompletion(boolean successful, boolean delayed) {
        if (save != null) {
            save.completing(successful);
        }
        super.afterTransactionCompletion(successful, delayed);
    }

    private void requireSave(String action) {
        if (save == null) {
            throw saveRequired(action);
        }
        super.checkTransactionNeededForUpdateOperation("No active transaction");
        save.beforeFlush();
    }
}
