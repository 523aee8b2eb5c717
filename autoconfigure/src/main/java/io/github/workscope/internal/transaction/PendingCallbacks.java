package io.github.workscope.internal.transaction;

import io.github.workscope.internal.registry.Operation;
import io.github.workscope.internal.registry.ScopeRegistry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * The commit callbacks and transactional events that wait for a screen's save. They are on the thread while the screen
 * is, where Spring adds to them, and parked here otherwise.
 */
public final class PendingCallbacks implements NominalResource {

    /** The transaction name that shows a thread to be in this screen. It is compared by identity. */
    private final String name;

    private final ScopeRegistry registry;

    private final List<TransactionSynchronization> parked = new ArrayList<>();
    private List<Map.Entry<Object, Object>> resources = List.of();
    /** The number of open entries into the screen. More than one means that Spring has suspended an outer one's callbacks. */
    private int unparked;

    public PendingCallbacks(Operation screen, ScopeRegistry registry) {
        this.name = screen.toString();
        this.registry = registry;
    }

    /** Returns the screen's callbacks that this thread holds, if it holds any screen's. */
    static @Nullable PendingCallbacks onThread() {
        return TransactionSynchronizationManager.getResource(PendingCallbacks.class) instanceof PendingCallbacks pending
                        && pending.isOnThread()
                ? pending
                : null;
    }

    /** The name of the screen's transaction, whether that is the nominal one or a save's. */
    public String transactionName() {
        return name;
    }

    /** Puts the callbacks on an empty thread, with the resources that were bound for them. */
    public void enter() {
        TransactionSynchronizationManager.bindResource(PendingCallbacks.class, this);
        showNominalTransaction();
        resources.forEach(
                resource -> TransactionSynchronizationManager.bindResource(resource.getKey(), resource.getValue()));
        resources = List.of();
        unpark();
    }

    /** Empties the thread. What libraries had bound to it is kept for as long as there are callbacks to look for it. */
    public void leave() {
        List<Map.Entry<Object, Object>> bound =
                ThreadState.setAside(resource -> true).foreignResources();
        resources = parked.isEmpty() ? List.of() : bound;
    }

    /** Replaces what a finished real transaction has left on the thread with the nominal one and some callbacks. */
    public void resumeWith(List<TransactionSynchronization> callbacks) {
        TransactionSynchronizationManager.clear();
        TransactionSynchronizationManager.initSynchronization();
        showNominalTransaction();
        callbacks.forEach(TransactionSynchronizationManager::registerSynchronization);
    }

    /** Runs the callbacks that a finished real transaction took over, outside the screen. */
    public void runOutside(RealTransaction finished) {
        if (finished.hasCallbacks()) {
            Outside.runCallbacks(registry, finished::runCallbacks);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    public boolean isOnThread() {
        return TransactionSynchronizationManager.getCurrentTransactionName() == name;
    }

    /** Tells whether Spring has suspended some of the callbacks for an independent transaction further out. */
    public boolean someAreSuspended() {
        return unparked > 1;
    }

    void unpark() {
        unparked++;
        TransactionSynchronizationManager.initSynchronization();
        collectParked();
    }

    /** Adds to the thread those that were parked by a call made from inside an independent transaction. */
    public void collectParked() {
        for (TransactionSynchronization callback : parked) {
            callback.resume();
            TransactionSynchronizationManager.registerSynchronization(callback);
        }
        parked.clear();
    }

    void park() {
        unparked--;
        if (TransactionSynchronizationManager.isSynchronizationActive()) {
            for (TransactionSynchronization callback : TransactionSynchronizationManager.getSynchronizations()) {
                parked.add(callback);
                try {
                    callback.suspend();
                } catch (RuntimeException e) {
                    // The thread must be given back clean whatever a callback does.
                    LogFactory.getLog(PendingCallbacks.class).error("A transaction callback failed to suspend", e);
                }
            }
            TransactionSynchronizationManager.clearSynchronization();
        }
    }

    /** Takes off the thread every callback but those given, and tells each how its work ended. */
    public void completeAllBut(Collection<TransactionSynchronization> kept, int outcome) {
        collectParked();
        Set<TransactionSynchronization> keep = new HashSet<>(kept);
        List<TransactionSynchronization> withdrawn = new ArrayList<>();
        for (TransactionSynchronization callback : Callbacks.take()) {
            if (keep.contains(callback)) {
                TransactionSynchronizationManager.registerSynchronization(callback);
            } else {
                withdrawn.add(callback);
            }
        }
        if (!withdrawn.isEmpty()) {
            Callbacks.beforeCompletion(withdrawn);
            Outside.runCallbacks(registry, () -> Callbacks.afterCompletion(withdrawn, outcome));
        }
    }

    /**
     * Takes the transactional event listeners off the thread, but for some, without telling them of any outcome. Other callbacks
     * stay, because they may have something to clean up.
     */
    public static void dropListenersBut(Collection<TransactionSynchronization> kept) {
        Set<TransactionSynchronization> keep = new HashSet<>(kept);
        Callbacks.take().stream()
                .filter(callback -> keep.contains(callback)
                        || callback.getClass().getPackage() != TransactionalEventListener.class.getPackage())
                .forEach(TransactionSynchronizationManager::registerSynchronization);
    }

    /** The callbacks that are not on a thread. */
    public List<TransactionSynchronization> parked() {
        return Collections.unmodifiableList(parked);
    }

    private void showNominalTransaction() {
        TransactionSynchronizationManager.setCurrentTransactionName(name);
        TransactionSynchronizationManager.setActualTransactionActive(true);
    }
}
