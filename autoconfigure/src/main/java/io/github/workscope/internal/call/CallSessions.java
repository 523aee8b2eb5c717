package io.github.workscope.internal.call;

import io.github.workscope.internal.registry.CallOperation;
import io.github.workscope.internal.registry.CleanUp;
import io.github.workscope.internal.registry.OperationSessions;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.transaction.Database;
import io.github.workscope.internal.transaction.Databases;
import io.github.workscope.internal.transaction.DeclaredStatus;
import io.github.workscope.internal.transaction.DomainEvents;
import io.github.workscope.internal.transaction.NominalResource;
import io.github.workscope.internal.transaction.Propagations;
import io.github.workscope.internal.transaction.RealTransaction;
import io.github.workscope.internal.transaction.SessionHolder;
import io.github.workscope.internal.transaction.ThreadState;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** A call's session and transaction: its own, or those of the transaction or screen that it joins. */
public final class CallSessions implements OperationSessions {

    private final CallOperation call;
    private final TransactionAttribute attribute;
    private final DomainEvents domainEvents;
    private final boolean insideCall;
    private final @Nullable PlatformTransactionManager manager;
    private final @Nullable Database database;
    private @Nullable CallHolder ownHolder;
    private @Nullable ThreadState outer;
    private @Nullable String transactionName;
    private @Nullable RealTransaction transaction;
    private boolean running;
    private int nestedCalls;
    private @Nullable Throwable swallowed;

    /**
     * Prepares a call. Nothing is opened before {@link #run}.
     *
     * @param insideCall whether the thread is inside another call, such as one whose after-commit callback makes this one
     */
    public CallSessions(
            CallOperation call,
            TransactionAttribute attribute,
            boolean insideCall,
            Databases databases,
            DomainEvents domainEvents) {
        this.call = call;
        this.attribute = attribute;
        this.insideCall = insideCall;
        this.domainEvents = domainEvents;
        this.manager = databases.managerFor(attribute);
        this.database = databases.databaseFor(attribute);
    }

    /** Runs the call's body and commits. The session stays open for the destruction of the beans. */
    public <R extends @Nullable Object, X extends Throwable> R run(Body<R, X> body) throws X {
        if (manager == null || Propagations.hasNoTransaction(attribute)) {
            return runBody(body);
        }
        if (Propagations.joins(attribute) && canJoin()) {
            return runJoined(manager, body);
        }
        if (attribute.getPropagationBehavior() == TransactionDefinition.PROPAGATION_MANDATORY) {
            throw new IllegalTransactionStateException(
                    call + " is declared MANDATORY, but there is no transaction to join.");
        }
        return runOwn(manager, body);
    }

    /** Runs a call made from inside this one. If it fails, this one can no longer commit. */
    public <R extends @Nullable Object, X extends Throwable> R runNested(TransactionAttribute nested, Body<R, X> body)
            throws X {
        nestedCalls++;
        try {
            return body.run();
        } catch (Throwable failure) {
            if (swallowed == null && nested.rollbackOn(failure)) {
                swallowed = failure;
            }
            throw failure;
        } finally {
            nestedCalls--;
        }
    }

    /** Returns the status of the call's own transaction while its entry method, and no nested call, is running. */
    public @Nullable TransactionStatus entryStatus() {
        return transaction != null && running && nestedCalls == 0 ? transaction.status() : null;
    }

    /** Tells whether the entry method has asked for a rollback. */
    public boolean askedForRollback() {
        return transaction != null && DeclaredStatus.askedForRollback(transaction.status());
    }

    /** Tells whether a call made now can be nested in this one. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean isOnThread() {
        if (manager == null || call.ending() != null) {
            return true;
        }
        return running
                && !Propagations.hasNoTransaction(attribute)
                && TransactionSynchronizationManager.getCurrentTransactionName() == transactionName;
    }

    @Override
    public int entityCount() {
        return ownHolder == null ? 0 : ownHolder.entityCount();
    }

    @Override
    public void close() {
        try {
            if (ownHolder != null) {
                TransactionSynchronizationManager.unbindResourceIfPossible(
                        ownHolder.database().key());
                ownHolder.close();
            }
        } finally {
            if (outer != null) {
                outer.restore();
            }
        }
    }

    private boolean canJoin() {
        return database == null
                ? TransactionSynchronizationManager.isActualTransactionActive()
                        && TransactionSynchronizationManager.isSynchronizationActive()
                : SessionHolder.canJoin(database);
    }

    private <R extends @Nullable Object, X extends Throwable> R runBody(Body<R, X> body) throws X {
        transactionName = TransactionSynchronizationManager.getCurrentTransactionName();
        running = true;
        R result = body.run();
        if (manager != null && !Propagations.hasNoTransaction(attribute) && !askedForRollback()) {
            checkNothingSwallowed();
        }
        return result;
    }

    private void checkNothingSwallowed() {
        if (swallowed != null) {
            throw new UnexpectedRollbackException(
                    call
                            + " carried on after a call inside it had failed. Nothing was stored. Let that failure through, or"
                            + " run the part that may fail in workscopes.runAndCommit(...).",
                    swallowed);
        }
    }

    private <R extends @Nullable Object, X extends Throwable> R runJoined(
            PlatformTransactionManager joined, Body<R, X> body) throws X {
        TransactionStatus status = joined.getTransaction(definition());
        R result;
        try {
            result = runBody(body);
        } catch (Throwable failure) {
            if (swallowed != null || attribute.rollbackOn(failure)) {
                try {
                    joined.rollback(status);
                } catch (RuntimeException e) {
                    failure.addSuppressed(e);
                }
            } else {
                joined.commit(status);
            }
            throw failure;
        }
        joined.commit(status);
        return result;
    }

    private <R extends @Nullable Object, X extends Throwable> R runOwn(PlatformTransactionManager own, Body<R, X> body)
            throws X {
        CallHolder holder = bindSession();
        TransactionDefinition definition = definition();
        RealTransaction transaction = new RealTransaction(call, own, definition, holder);
        this.transaction = transaction;
        R result;
        try {
            result = runBody(body);
        } catch (Throwable failure) {
            if (attribute.rollbackOn(failure)) {
                transaction.rollback(failure, List.of());
                runCallbacks(transaction);
            } else {
                commit(transaction, holder);
            }
            throw failure;
        }
        commit(transaction, holder);
        return result;
    }

    private void commit(RealTransaction transaction, @Nullable CallHolder holder) {
        if (askedForRollback()) {
            CleanUp.all(() -> transaction.rollback(List.of()), () -> runCallbacks(transaction));
            return;
        }
        try {
            if (holder != null && !attribute.isReadOnly()) {
                holder.publishDomainEvents(domainEvents);
            }
            transaction.commit(() -> {
                checkNothingSwallowed();
                if (holder != null) {
                    holder.flush(attribute.isReadOnly());
                }
            });
        } catch (RuntimeException | Error failure) {
            transaction.rollback(failure, List.of());
            throw failure;
        } finally {
            if (holder != null) {
                holder.afterTransaction(attribute.isReadOnly());
            }
            runCallbacks(transaction);
        }
    }

    private void runCallbacks(RealTransaction transaction) {
        running = false;
        if (transaction.hasCallbacks()) {
            transaction.runCallbacks();
        }
    }

    private @Nullable CallHolder bindSession() {
        if (database == null) {
            return null;
        }
        Object bound = TransactionSynchronizationManager.getResource(database.key());
        if (bound instanceof RequestHolder request
                && request.isIdle()
                && Propagations.joins(attribute)
                && !insideCall) {
            return request;
        }
        DataSource dataSource = database.dataSource();
        Object connection = dataSource == null ? null : TransactionSynchronizationManager.getResource(dataSource);
        outer = ThreadState.setAside(
                resource -> resource == bound || resource == connection || resource instanceof NominalResource);
        CallHolder holder = new CallHolder(database, call);
        TransactionSynchronizationManager.bindResource(database.key(), holder);
        ownHolder = holder;
        return holder;
    }

    private TransactionDefinition definition() {
        DefaultTransactionDefinition definition = new DefaultTransactionDefinition(attribute);
        // A manager with no session of ours suspends the caller's transaction itself.
        definition.setPropagationBehavior(
                database == null && !Propagations.joins(attribute)
                        ? TransactionDefinition.PROPAGATION_REQUIRES_NEW
                        : TransactionDefinition.PROPAGATION_REQUIRED);
        definition.setName(call.name());
        return definition;
    }
}
