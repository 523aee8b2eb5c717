package io.github.workscope.internal.session;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.internal.registry.Operation;
import io.github.workscope.internal.registry.Work;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** One session per database for a web request. Transactions and calls use it, and nothing is saved at its end. */
public final class RequestWork implements Work {

    private final Operation request;
    private final Sessions sessions;
    private final List<CallHolder> holders = new ArrayList<>();
    private final Map<Object, Object> replaced = new HashMap<>();

    RequestWork(String name, Sessions sessions) {
        List<Database> databases = sessions.databases();
        this.sessions = sessions;
        this.request = sessions.registry().beginCall(name);
        for (Database database : databases) {
            // A transaction around the request, as in a test, keeps its own session. Open-in-view's is set aside.
            if (!SessionHolder.canJoin(database)) {
                Object bound = TransactionSynchronizationManager.unbindResourceIfPossible(database.key());
                if (bound != null) {
                    replaced.put(database.key(), bound);
                }
                CallHolder holder = new CallHolder(database, request, true);
                TransactionSynchronizationManager.bindResource(database.key(), holder);
                holders.add(holder);
            }
        }
        request.attach(this, null);
    }

    /**
     * Makes sure that nothing the loaded entities hold now is ever written. They can still be shown and load lazily,
     * while later transactions get a fresh session.
     *
     * @param newlyRejected asked before each use outside a transaction; true if input was rejected since it was last asked
     * @param targets lists the objects that hold rejected input; a transaction whose session has one cannot commit
     */
    public void rejectInputWhen(BooleanSupplier newlyRejected, Supplier<List<Object>> targets) {
        Runnable check = () -> {
            if (newlyRejected.getAsBoolean()) {
                holders.forEach(CallHolder::rejectSession);
            }
        };
        holders.forEach(holder -> holder.watchInput(check, targets));
    }

    /** Ends the request's sessions, on the thread that began them. */
    public void end() {
        sessions.registry().endCall(request, ScopeEndedException.Reason.COMPLETED);
    }

    @Override
    public int entityCount() {
        return holders.stream().mapToInt(CallHolder::entityCount).sum();
    }

    @Override
    public void close() {
        holders.forEach(holder -> TransactionSynchronizationManager.unbindResourceIfPossible(
                holder.database().key()));
        replaced.forEach(TransactionSynchronizationManager::bindResource);
        holders.forEach(CallHolder::closeAllSessions);
    }
}
