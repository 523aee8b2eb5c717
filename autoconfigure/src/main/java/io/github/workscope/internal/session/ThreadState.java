package io.github.workscope.internal.session;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** A thread's transaction, taken off the thread so that an operation can run there, and put back afterwards. */
final class ThreadState {

    private static final ThreadState EMPTY = new ThreadState(Map.of(), null, null, null, false, null, false);

    private final Map<Object, Object> resources;
    private final @Nullable List<TransactionSynchronization> callbacks;
    private final @Nullable PendingCallbacks owner;
    private final @Nullable String name;
    private final boolean readOnly;
    private final @Nullable Integer isolation;
    private final boolean active;

    private ThreadState(
            Map<Object, Object> resources,
            @Nullable List<TransactionSynchronization> callbacks,
            @Nullable PendingCallbacks owner,
            @Nullable String name,
            boolean readOnly,
            @Nullable Integer isolation,
            boolean active) {
        this.resources = resources;
        this.callbacks = callbacks;
        this.owner = owner;
        this.name = name;
        this.readOnly = readOnly;
        this.isolation = isolation;
        this.active = active;
    }

    /** Suspends the thread's callbacks and unbinds the chosen resources, as Spring does for a new transaction. */
    static ThreadState setAside(Predicate<Object> chosen) {
        boolean synchronizing = TransactionSynchronizationManager.isSynchronizationActive();
        if (!synchronizing
                && !TransactionSynchronizationManager.isActualTransactionActive()
                && TransactionSynchronizationManager.getResourceMap().isEmpty()) {
            return EMPTY;
        }
        PendingCallbacks owner = PendingCallbacks.onThread();
        List<TransactionSynchronization> callbacks = null;
        if (owner != null) {
            owner.park();
        } else if (synchronizing) {
            callbacks = TransactionSynchronizationManager.getSynchronizations();
            callbacks.forEach(TransactionSynchronization::suspend);
        }
        Map<Object, Object> resources = new HashMap<>(TransactionSynchronizationManager.getResourceMap());
        resources.values().removeIf(chosen.negate());
        resources.keySet().forEach(TransactionSynchronizationManager::unbindResourceIfPossible);
        ThreadState state = new ThreadState(
                resources,
                callbacks,
                owner,
                TransactionSynchronizationManager.getCurrentTransactionName(),
                TransactionSynchronizationManager.isCurrentTransactionReadOnly(),
                TransactionSynchronizationManager.getCurrentTransactionIsolationLevel(),
                TransactionSynchronizationManager.isActualTransactionActive());
        TransactionSynchronizationManager.clear();
        return state;
    }

    void restore() {
        if (this == EMPTY) {
            return;
        }
        resources.forEach(TransactionSynchronizationManager::bindResource);
        TransactionSynchronizationManager.setCurrentTransactionName(name);
        TransactionSynchronizationManager.setCurrentTransactionReadOnly(readOnly);
        TransactionSynchronizationManager.setCurrentTransactionIsolationLevel(isolation);
        TransactionSynchronizationManager.setActualTransactionActive(active);
        if (owner != null) {
            owner.unpark();
        } else if (callbacks != null) {
            TransactionSynchronizationManager.initSynchronization();
            for (TransactionSynchronization callback : callbacks) {
                callback.resume();
                TransactionSynchronizationManager.registerSynchronization(callback);
            }
        }
    }
}
