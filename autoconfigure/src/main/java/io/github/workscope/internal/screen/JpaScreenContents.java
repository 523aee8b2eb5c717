package io.github.workscope.internal.screen;

import io.github.workscope.Savepoint;
import io.github.workscope.internal.changes.PendingRows;
import io.github.workscope.internal.transaction.Database;
import io.github.workscope.internal.transaction.DomainEvents;
import io.github.workscope.internal.transaction.PendingCallbacks;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.transaction.support.TransactionSynchronization;

/** What a screen's JPA sessions hold. */
record JpaScreenContents(
        List<ScreenHolder> holders,
        PendingCallbacks callbacks,
        DomainEvents domainEvents,
        SaveRecovery recovery,
        Function<List<Object>, Savepoint> savepoints)
        implements ScreenContents {

    @Override
    public List<Database> databases() {
        return holders.stream().map(ScreenHolder::database).toList();
    }

    @Override
    public List<OpenSession> sessions() {
        return holders.stream()
                .filter(holder -> holder.sessionIfOpen() != null)
                .map(JpaScreenContents::open)
                .toList();
    }

    @Override
    public OpenSession open(Database database) {
        return open(holders.stream()
                .filter(holder -> holder.database() == database)
                .findFirst()
                .orElseThrow());
    }

    @Override
    public <R> R inspect(Supplier<R> work) {
        Supplier<R> inspection = work;
        for (ScreenHolder holder : holders) {
            Supplier<R> inner = inspection;
            inspection = () -> holder.inspect(inner);
        }
        return inspection.get();
    }

    @Override
    public List<TransactionSynchronization> waitingCallbacks() {
        return callbacks.parked();
    }

    @Override
    public boolean hasDomainEvents() {
        return sessions().stream()
                .anyMatch(open -> PendingRows.live(open.edits()).stream().anyMatch(domainEvents::hasEvents)
                        || open.edits().deleted().stream().anyMatch(domainEvents::hasEvents));
    }

    @Override
    public boolean isCommitUnknown() {
        return recovery.isCommitUnknown();
    }

    @Override
    public boolean isBlocked() {
        return recovery.isBlocked();
    }

    @Override
    public Savepoint savepoint(List<Object> alsoCovered) {
        return savepoints.apply(alsoCovered);
    }

    private static OpenSession open(ScreenHolder holder) {
        return new OpenSession(holder.database(), holder.edits(), holder.disputes(), holder.reads());
    }
}
