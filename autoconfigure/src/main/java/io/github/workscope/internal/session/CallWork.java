package io.github.workscope.internal.session;

import io.github.workscope.internal.registry.Body;
import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.Operation;
import io.github.workscope.internal.registry.Work;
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
public final class CallWork implements Work {

    private final Operation call;
    private final TransactionAttribute attribute;
    private final Sessions sessions;
    private final @Nullable PlatformTransactionManager manager;
    private final @Nullable Database database;
    private @Nullable CallHolder ownHolder;
    private @Nullable ThreadState outer;
    private @Nullable String transactionName;
    private boolean running;
    private @Nullable Throwable swallowed;

    CallWork(Operation call, TransactionAttribute attribute, Sessions sessions) {
        this.call = call;
        this.attribute = attribute;
        this.sessions = sessions;
        this.manager = sessions.manager(attribute);
        this.database = sessions.database(manager);
    }

    /** Tells whether a transaction with these settings takes part in the one around it. */
    public static boolean joins(TransactionDefinition definition) {
        int propagation = definition.getPropagationBehavior();
        return propagation != TransactionDefinition.PROPAGATION_REQUIRES_NEW && !hasNoTransaction(definition);
    }

    /** Runs the call's body and commits. The session stays open for the destruction of the beans. */
    public <R extends @Nullable Object, X extends Throwable> R run(Body<R, X> body) throws X {
        if (manager == null || hasNoTransaction(attribute)) {
            return runBody(body);
        }
        if (joins(attribute) && canJoin()) {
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
        try {
            return body.run();
        } catch (Throwable failure) {
            if (swallowed == null && nested.rollbackOn(failure)) {
                swallowed = failure;
            }
            throw failure;
        }
    }

    /** Tells whether a call made now can be nested in this one. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean isOnThread() {
        if (manager == null || call.ending() != null) {
            return true;
        }
        return running
                && !hasNoTransaction(attribute)
                && TransactionSynchronizationManager.getCurrentTransactionName() == transactionName;
    }

    @Override
    public int entityCount() {
        return ownHolder == null ? 0 : ownHolder.entityCountOfAll();
    }

    @Override
    public void close() {
        try {
            if (ownHolder != null) {
                TransactionSynchronizationManager.unbindResourceIfPossible(
                        ownHolder.database().key());
                ownHolder.closeAllSessions();
            }
        } finally {
            if (outer != null) {
                outer.restore();
            }
        }
    }

    private static boolean hasNoTransaction(TransactionDefinition definition) {
        int propagation = definition.getPropagationBehavior();
        return propagation == TransactionDefinition.PROPAGATION_NOT_SUPPORTED
                || propagation == TransactionDefinition.PROPAGATION_NEVER;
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
        if (manager != null && !hasNoTransaction(attribute)) {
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
                joined.rollback(status);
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
        RealTransaction transaction = new RealTransaction(call, own, definition);
        R result;
        try {
            result = runBody(body);
        } catch (Throwable failure) {
            if (swallowed != null || attribute.rollbackOn(failure)) {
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
        try {
            if (holder != null && !attribute.isReadOnly()) {
                holder.publishDomainEvents(sessions.domainEvents());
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
        if (bound instanceof CallHolder request
                && request.isIdleRequestSession()
                && joins(attribute)
                && !isInsideCall()) {
            return request;
        }
        DataSource dataSource = database.dataSource();
        Object connection = dataSource == null ? null : TransactionSynchronizationManager.getResource(dataSource);
        outer = ThreadState.setAside(
                resource -> resource == bound || resource == connection || resource instanceof ScreenResource);
        CallHolder holder = new CallHolder(database, call, false);
        TransactionSynchronizationManager.bindResource(database.key(), holder);
        ownHolder = holder;
        return holder;
    }

    /** A call from another call's after-commit callback gets a session of its own, in a request too. */
    private boolean isInsideCall() {
        Frame frame = sessions.registry().current();
        return frame != null && frame.hasOuterCall();
    }

    private TransactionDefinition definition() {
        DefaultTransactionDefinition definition = new DefaultTransactionDefinition(attribute);
        // A manager with no session of ours suspends the caller's transaction itself.
        definition.setPropagationBehavior(
                database == null && !joins(attribute)
                        ? TransactionDefinition.PROPAGATION_REQUIRES_NEW
                        : TransactionDefinition.PROPAGATION_REQUIRED);
        definition.setName(call.name());
        return definition;
    }
}
