package io.github.workscope.internal.transaction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** A thread's transaction, taken off the thread so that an operation can run there, and put back afterwards. */
public final class ThreadState {

    private static final ThreadState EMPTY = new ThreadState(List.of(), null, null, null, false, null, false);

    private final List<Map.Entry<Object, Object>> resources;
    private final @Nullable List<TransactionSynchronization> callbacks;
    private final @Nullable PendingCallbacks owner;
    private final @Nullable String name;
    private final boolean readOnly;
    private final @Nullable Integer isolation;
    private final boolean active;

    private ThreadState(
            List<Map.Entry<Object, Object>> resources,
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
    public static ThreadState setAside(Predicate<Object> chosen) {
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
            TransactionSynchronizationManager.clearSynchronization();
        }
        List<Map.Entry<Object, Object>> resources = new ArrayList<>(4);
        TransactionSynchronizationManager.getResourceMap().forEach((key, resource) -> {
            if (chosen.test(resource)) {
                resources.add(Map.entry(key, resource));
            }
        });
        resources.forEach(resource -> TransactionSynchronizationManager.unbindResourceIfPossible(resource.getKey()));
        ThreadState state = new ThreadState(
                resources,
                callbacks,
                owner,
                TransactionSynchronizationManager.getCurrentTransactionName(),
                TransactionSynchronizationManager.isCurrentTransactionReadOnly(),
                TransactionSynchronizationManager.getCurrentTransactionIsolationLevel(),
                TransactionSynchronizationManager.isActualTransactionActive());
        // Spring's clear() would remove the thread-locals, which is slow. Empty ones keep nothing alive either.
        EMPTY.describeThread();
        return state;
    }

    /** The resources that the application or a library had bound for a transaction's callbacks to find. */
    List<Map.Entry<Object, Object>> foreignResources() {
        List<Map.Entry<Object, Object>> foreign = List.of();
        for (Map.Entry<Object, Object> resource : resources) {
            if (!(resource.getValue() instanceof NominalResource || resource.getValue() instanceof ConnectionHolder)) {
                foreign = Stream.concat(foreign.stream(), Stream.of(resource)).toList();
            }
        }
        return foreign;
    }

    public void restore() {
        if (this == EMPTY) {
            return;
        }
        resources.forEach(
                resource -> TransactionSynchronizationManager.bindResource(resource.getKey(), resource.getValue()));
        describeThread();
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

    private void describeThread() {
        TransactionSynchronizationManager.setCurrentTransactionName(name);
        TransactionSynchronizationManager.setCurrentTransactionReadOnly(readOnly);
        TransactionSynchronizationManager.setCurrentTransactionIsolationLevel(isolation);
        TransactionSynchronizationManager.setActualTransactionActive(active);
    }
}
