package io.github.workscope.internal.call;

import io.github.workscope.internal.registry.CallOperation;
import io.github.workscope.internal.registry.CleanUp;
import io.github.workscope.internal.registry.OperationSessions;
import io.github.workscope.internal.transaction.Database;
import io.github.workscope.internal.transaction.SessionHolder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** One session per database for a web request. Transactions and calls use it, and nothing is saved at its end. */
public final class RequestSessions implements OperationSessions {

    private final List<RequestHolder> holders = new ArrayList<>();
    private final Map<Object, Object> replaced = new HashMap<>();

    /**
     * Puts the request's sessions on this thread.
     *
     * @param newlyRejected asked before each use outside a transaction; true if input was rejected since it was last asked
     * @param rejectedTargets lists the objects that hold rejected input
     */
    public RequestSessions(
            CallOperation request,
            List<Database> databases,
            BooleanSupplier newlyRejected,
            Supplier<List<Object>> rejectedTargets) {
        Runnable retireIfRejected = () -> {
            if (newlyRejected.getAsBoolean()) {
                holders.forEach(RequestHolder::retireSession);
            }
        };
        for (Database database : databases) {
            // A transaction around the request, as in a test, keeps its own session. Open-in-view's is set aside.
            if (!SessionHolder.canJoin(database)) {
                Object bound = TransactionSynchronizationManager.unbindResourceIfPossible(database.key());
                if (bound != null) {
                    replaced.put(database.key(), bound);
                }
                RequestHolder holder = new RequestHolder(database, request, retireIfRejected, rejectedTargets);
                TransactionSynchronizationManager.bindResource(database.key(), holder);
                holders.add(holder);
            }
        }
    }

    @Override
    public int entityCount() {
        return holders.stream().mapToInt(RequestHolder::entityCount).sum();
    }

    @Override
    public void close() {
        holders.forEach(holder -> TransactionSynchronizationManager.unbindResourceIfPossible(
                holder.database().key()));
        CleanUp.all(
                () -> replaced.forEach(TransactionSynchronizationManager::bindResource),
                () -> CleanUp.each(holders, RequestHolder::close));
    }
}
