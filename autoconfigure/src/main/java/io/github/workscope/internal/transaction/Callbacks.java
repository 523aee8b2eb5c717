package io.github.workscope.internal.transaction;

import java.util.List;
import org.apache.commons.logging.LogFactory;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionSynchronizationUtils;

/** Takes Spring's transaction callbacks off a thread and runs their phases. */
final class Callbacks {

    private Callbacks() {}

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

    static void beforeCompletion(List<TransactionSynchronization> callbacks) {
        for (TransactionSynchronization callback : callbacks) {
            try {
                callback.beforeCompletion();
            } catch (RuntimeException e) {
                LogFactory.getLog(Callbacks.class).error("A beforeCompletion callback failed", e);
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
}
