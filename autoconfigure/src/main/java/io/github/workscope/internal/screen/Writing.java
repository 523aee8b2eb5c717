package io.github.workscope.internal.screen;

import io.github.workscope.SavedEvent;
import io.github.workscope.internal.reads.DraftQueries;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.spi.ScopeObserver;
import io.github.workscope.internal.transaction.ConnectionResources;
import io.github.workscope.internal.transaction.Databases;
import io.github.workscope.internal.transaction.DomainEvents;
import io.github.workscope.internal.transaction.PendingCallbacks;
import io.github.workscope.internal.transaction.TestTransactions;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.DefaultTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttribute;

/** Begins a screen's saves and previews, once it has checked that they may run, and on which database. */
final class Writing implements DraftQueries.Previewer {

    private static final TransactionAttribute ANY_DATABASE = new DefaultTransactionAttribute();

    private final ScreenOperation screen;
    private final Databases databases;
    private final List<ScreenHolder> holders;
    private final ScreenState state;
    private final RestorePoints restorePoints;
    private final SaveRecovery recovery;
    private final PendingCallbacks callbacks;
    private final JoinedTransactions joined;
    private final ScopeObserver observer;

    /** Keeps the list of holders, which the caller fills afterwards. */
    Writing(
            ScreenOperation screen,
            Databases databases,
            List<ScreenHolder> holders,
            ScreenState state,
            RestorePoints restorePoints,
            SaveRecovery recovery,
            PendingCallbacks callbacks,
            JoinedTransactions joined,
            ScopeObserver observer) {
        this.screen = screen;
        this.databases = databases;
        this.holders = holders;
        this.state = state;
        this.restorePoints = restorePoints;
        this.recovery = recovery;
        this.callbacks = callbacks;
        this.joined = joined;
        this.observer = observer;
    }

    <R extends @Nullable Object, X extends Throwable> R save(
            TransactionAttribute attribute,
            Body<R, X> work,
            DomainEvents domainEvents,
            Consumer<List<SavedEvent.Entity>> stored,
            Runnable finished)
            throws X {
        if (state.phase() == ScreenState.Phase.PREVIEWING) {
            throw screen.refusal(
                    "save inside a preview, which is always rolled back", "Save after the preview has returned.");
        }
        if (state.isWriting()) {
            return joined.reportingFailure(attribute, work);
        }
        checkMaySave();
        return observer.aroundSave(
                screen,
                () -> new Save(prepare(attribute, holder -> {}), state, recovery, domainEvents)
                        .run(attribute, work, stored, finished));
    }

    <R extends @Nullable Object> R preview(Supplier<R> work) {
        return preview(Preview.Purpose.PREVIEW, work);
    }

    void validate() {
        if (!state.isWriting()) {
            checkMaySave();
        }
        preview(Preview.Purpose.VALIDATE, () -> screen);
    }

    @Override
    public <R extends @Nullable Object> R query(Supplier<R> query) {
        return preview(Preview.Purpose.QUERY, query);
    }

    @Override
    public void flush() {
        preview(Preview.Purpose.FLUSH, () -> screen);
    }

    private <R extends @Nullable Object> R preview(Preview.Purpose purpose, Supplier<R> work) {
        if (!callbacks.isOnThread()) {
            throw screen.refusal(
                    "show its unsaved changes to a query that is run from an independent transaction",
                    "Run the query inside unitOfWork.run(...).");
        }
        for (ScreenHolder holder : holders) {
            SaveWrites running = state.writesOn(holder.sessionIfOpen());
            if (running != null) {
                holder.database().runTranslating(new SaveTarget(screen, holder, holders)::checkNoOtherHasChanges);
                return joined.reportingFailure(ANY_DATABASE, () -> Preview.inside(holder, screen, running, work));
            }
        }
        observer.previewing(screen);
        return new Preview(prepare(ANY_DATABASE, holder -> holder.queries().beforePreview()), purpose, recovery)
                .run(work);
    }

    private void checkMaySave() {
        if (callbacks.someAreSuspended()) {
            throw screen.refusal(
                    "save from inside an independent transaction that it started",
                    "Save after that transaction has returned.");
        }
        TestTransactions.checkNotInside(screen);
        joined.checkBeforeSave();
    }

    private Attempt prepare(TransactionAttribute attribute, Consumer<ScreenHolder> check) {
        callbacks.collectParked();
        ConnectionResources.end();
        SaveTarget target = SaveTarget.choose(screen, holders, attribute, databases);
        return target.holder().database().translating(() -> {
            check.accept(target.holder());
            target.holder().session().operate(recovery::checkBeforeSave);
            target.checkNoOtherHasChanges();
            return new Attempt(target, state, restorePoints, recovery, callbacks);
        });
    }
}
