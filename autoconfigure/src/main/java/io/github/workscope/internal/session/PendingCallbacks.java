package io.github.workscope.internal.session;

import io.github.workscope.internal.registry.Operation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * The commit callbacks and transactional events that wait for a screen's save. They are on the thread while the screen
 * is, where Spring adds to them, and parked here otherwise.
 */
final class PendingCallbacks implements ScreenResource {

    /** The transaction name that marks a thread as being in this screen. It is compared by identity. */
    private final String mark;

    private final List<TransactionSynchronization> parked = new ArrayList<>();
    private List<Map.Entry<Object, Object>> resources = List.of();
    private int threads;

    PendingCallbacks(Operation screen) {
        this.mark = screen.toString();
    }

    /** Returns the screen's callbacks that this thread holds, if it holds any screen's. */
    static @Nullable PendingCallbacks onThread() {
        return TransactionSynchronizationManager.getResource(PendingCallbacks.class) instanceof PendingCallbacks pending
                        && pending.isOnThread()
                ? pending
                : null;
    }

    /** Takes the thread's callbacks off it, and leaves it ready for more. */
    static List<TransactionSynchronization> take() {
        if (!TransactionSynchronizationManager.isSynchronizationActive()) {
            return List.of();
        }
        List<TransactionSynchronization> taken = TransactionSynchronizationManager.getSynchronizations();
        if (!taken.isEmpty()) {
            TransactionSynchronizationManager.clearSynchronization();
            TransactionSynchronizationManager.initSynchronization();
        }
        return taken;
    }

    String mark() {
        return mark;
    }

    @SuppressWarnings("ReferenceEquality")
    boolean isOnThread() {
        return TransactionSynchronizationManager.getCurrentTransactionName() == mark;
    }

    /** Tells whether Spring has suspended some of the callbacks for an independent transaction further out. */
    boolean someAreSuspended() {
        return threads > 1;
    }

    /** Keeps what was bound beside the callbacks, for as long as there are any to look for it. */
    void keep(List<Map.Entry<Object, Object>> bound) {
        resources = parked.isEmpty() ? List.of() : bound;
    }

    void bindKept() {
        resources.forEach(
                resource -> TransactionSynchronizationManager.bindResource(resource.getKey(), resource.getValue()));
        resources = List.of();
    }

    void unpark() {
        threads++;
        TransactionSynchronizationManager.initSynchronization();
        collectParked();
    }

    /** Adds to the thread those that were parked by a call made from inside an independent transaction. */
    void collectParked() {
        for (TransactionSynchronization callback : parked) {
            callback.resume();
            TransactionSynchronizationManager.registerSynchronization(callback);
        }
        parked.clear();
    }

    void park() {
        threads--;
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

    /** Takes off the thread every callback but those given, and tells each that its work is over. */
    List<TransactionSynchronization> withdrawAllBut(Collection<TransactionSynchronization> kept) {
        collectParked();
        Set<TransactionSynchronization> keep = new HashSet<>(kept);
        List<TransactionSynchronization> withdrawn = new ArrayList<>();
        for (TransactionSynchronization callback : take()) {
            if (keep.contains(callback)) {
                TransactionSynchronizationManager.registerSynchronization(callback);
            } else {
                withdrawn.add(callback);
            }
        }
        RealTransaction.beforeCompletion(withdrawn);
        return withdrawn;
    }

    boolean hasParked() {
        return !parked.isEmpty();
    }
}
