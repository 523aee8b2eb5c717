package io.github.workscope.internal.transaction;

import java.util.List;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * What other libraries bind to a transaction so as to keep its connection, such as a MyBatis session. A screen gives its
 * connection back long before it saves, so these cannot wait for the save as commit callbacks do.
 *
 * <p>Spring has no type for them. They are the callbacks that unbind a resource when they are suspended, and whose order puts
 * them just before the one that closes a connection.
 */
public final class ConnectionResources {

    private static final int LAST = DataSourceUtils.CONNECTION_SYNCHRONIZATION_ORDER;
    private static final int FIRST = EntityManagerFactoryUtils.ENTITY_MANAGER_SYNCHRONIZATION_ORDER;

    private ConnectionResources() {}

    /** Tells whether the thread has any. */
    public static boolean exist() {
        return !onThread().isEmpty();
    }

    /** Takes them off the thread, and ends them as the end of a transaction would. */
    public static void end() {
        List<TransactionSynchronization> ending = onThread();
        if (ending.isEmpty()) {
            return;
        }
        Callbacks.take().stream()
                .filter(callback -> !ending.contains(callback))
                .forEach(TransactionSynchronizationManager::registerSynchronization);
        int outcome = TransactionSynchronization.STATUS_ROLLED_BACK;
        try {
            // One that has kept writes back sends them now, and so is refused instead of losing them.
            ending.forEach(callback -> callback.beforeCommit(false));
            outcome = TransactionSynchronization.STATUS_COMMITTED;
        } finally {
            Callbacks.beforeCompletion(ending);
            Callbacks.afterCompletion(ending, outcome);
        }
    }

    private static List<TransactionSynchronization> onThread() {
        for (Object resource :
                TransactionSynchronizationManager.getResourceMap().values()) {
            if (!(resource instanceof NominalResource) && TransactionSynchronizationManager.isSynchronizationActive()) {
                return TransactionSynchronizationManager.getSynchronizations().stream()
                        .filter(ConnectionResources::isOne)
                        .toList();
            }
        }
        return List.of();
    }

    private static boolean isOne(TransactionSynchronization callback) {
        if (callback.getOrder() < FIRST || callback.getOrder() > LAST) {
            return false;
        }
        int bound = TransactionSynchronizationManager.getResourceMap().size();
        callback.suspend();
        boolean unbinds = TransactionSynchronizationManager.getResourceMap().size() < bound;
        callback.resume();
        return unbinds;
    }
}
