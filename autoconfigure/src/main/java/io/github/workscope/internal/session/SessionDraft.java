package io.github.workscope.internal.session;

import io.github.workscope.Change;
import io.github.workscope.Resolution;
import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.checkpoint.Changes;
import io.github.workscope.internal.checkpoint.Merge;
import io.github.workscope.internal.checkpoint.Resolutions;
import io.github.workscope.internal.registry.Body;
import io.github.workscope.internal.registry.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.EntityEntry;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** A screen's sessions and the edits that they hold. */
final class SessionDraft implements Draft {

    private static final Log LOG = LogFactory.getLog(SessionDraft.class);

    private final Operation screen;
    private final Sessions sessions;
    private final List<DraftHolder> holders;
    private final PendingCallbacks callbacks;
    private final Marks marks = new Marks(this);
    private final JoinedTransactions joined = new JoinedTransactions(this);
    private final Doubts doubts;
    private @Nullable Save save;
    private int bindings;

    SessionDraft(Operation screen, Sessions sessions) {
        this.screen = screen;
        this.sessions = sessions;
        this.callbacks = new PendingCallbacks(screen);
        this.doubts = new Doubts(screen);
        this.holders = sessions.databases().stream()
                .map(database -> new DraftHolder(database, screen, this))
                .toList();
    }

    @Override
    public Runnable bind() {
        ThreadState outer = ThreadState.setAside(resource -> true);
        bindings++;
        holders.forEach(DraftHolder::bind);
        TransactionSynchronizationManager.bindResource(PendingCallbacks.class, callbacks);
        markThread();
        callbacks.bindKept();
        callbacks.unpark();
        return () -> {
            try {
                callbacks.keep(ThreadState.setAside(resource -> true).foreignResources());
                if (--bindings == 0) {
                    joined.forgetUndeclared();
                    holders.forEach(DraftHolder::releaseConnection);
                }
            } finally {
                outer.restore();
            }
        };
    }

    @Override
    public boolean isOnThread() {
        return callbacks.isOnThread();
    }

    @Override
    public void checkTenant() {
        holders.forEach(DraftHolder::checkTenant);
    }

    @Override
    public boolean isSaving() {
        return save != null;
    }

    @Override
    public <R extends @Nullable Object, X extends Throwable> R join(
            TransactionAttribute attribute, Joiner joiner, Body<R, X> body) throws X {
        return joined.run(attribute, joiner, body);
    }

    @Override
    public List<Change> changes() {
        List<Change> changes = new ArrayList<>();
        forEachSession(session -> changes.addAll(Changes.of(session)));
        return changes;
    }

    @Override
    public int changeCount() {
        try {
            return changes().size();
        } catch (RuntimeException e) {
            // Only an edited collection needs the database to be compared, so there is a change.
            LOG.debug(screen + " could not count its changes", e);
            return 1;
        }
    }

    @Override
    public int entityCount() {
        int count = 0;
        for (DraftHolder holder : holders) {
            count += holder.entityCount();
        }
        return count;
    }

    @Override
    public <R extends @Nullable Object, X extends Throwable> R save(
            TransactionAttribute attribute, UnitOfWork source, Body<R, X> work, Runnable committed) throws X {
        if (save != null) {
            return save.runNested(attribute, work);
        }
        if (callbacks.someAreSuspended()) {
            throw refusal(
                    "save from inside an independent transaction that it started",
                    "Save after that transaction has returned.");
        }
        TestTransactions.checkNotInside(screen);
        joined.checkBeforeSave();
        return sessions.registry()
                .observers()
                .aroundSave(screen, () -> Save.prepare(this, attribute).run(work, source, committed));
    }

    @Override
    public void refresh() {
        forEachSession(DraftSession::refreshAll);
    }

    @Override
    public void revert() {
        checkNotSaving("revert");
        int outcome = doubts.outcomeOfPendingWork();
        forEachSession(session -> {
            Merge.all(session, Merge.Mode.TAKE_THEIRS);
            session.persistedByCascade().clear();
            for (Map.Entry<Object, EntityEntry> entry :
                    session.getPersistenceContextInternal().reentrantSafeEntityEntries()) {
                sessions.domainEvents().clear(entry.getKey());
            }
        });
        marks.dropAll();
        doubts.clear();
        completeCallbacksExcept(List.of(), outcome);
        joined.markAgainIfEnded();
    }

    @Override
    public void resolve(Object entityOrProxy, Resolution resolution) {
        checkNotSaving("resolve a conflict");
        List<Object> resolved = new ArrayList<>();
        forEachSession(session -> {
            Object entity = Hibernate.unproxy(entityOrProxy);
            EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
            if ((entry == null || !entry.isExistsInDatabase())
                    && !session.goneRows().contains(entity)) {
                return;
            }
            if (resolution == Resolution.TAKE_THEIRS) {
                Resolutions.takeTheirs(entity, session).forEach(sessions.domainEvents()::clear);
            } else if (!Resolutions.keepMine(entity, session)) {
                throw refusal(
                        "keep its changes to a " + entity.getClass().getSimpleName() + " whose row has been deleted",
                        "Resolve it with TAKE_THEIRS, and add a new entity if it is still wanted.");
            }
            resolved.add(entity);
        });
        if (resolved.isEmpty()) {
            throw refusal(
                    "resolve a " + entityOrProxy.getClass().getSimpleName() + " that it has not loaded",
                    "Pass an entity from SaveConflictException.getConflicts().");
        }
    }

    @Override
    public Runnable savepoint() {
        checkNotSaving("make a savepoint");
        Marks.Mark mark = marks.take(Marks.Depth.EVERYTHING);
        return () -> {
            checkNotSaving("roll back to a savepoint");
            if (!marks.isLive(mark)) {
                throw refusal(
                        "roll back to a savepoint that a save, a revert or an earlier savepoint has ended",
                        "Make a new savepoint after each save.");
            }
            marks.rollBackTo(mark);
            joined.markAgainIfEnded();
        };
    }

    @Override
    public boolean removeIfAwaitingId(Object entity) {
        return openSessions().stream().anyMatch(session -> session.removeIfAwaitingId(entity));
    }

    @Override
    public void close() {
        marks.dropAll();
        try {
            if (callbacks.hasParked()) {
                Runnable unbind = bind();
                try {
                    completeCallbacksExcept(List.of(), doubts.outcomeWithoutAsking());
                } finally {
                    unbind.run();
                }
            }
        } finally {
            holders.forEach(DraftHolder::close);
        }
    }

    /** Says on the thread that this screen's transaction is running. */
    void markThread() {
        TransactionSynchronizationManager.setCurrentTransactionName(callbacks.mark());
        TransactionSynchronizationManager.setActualTransactionActive(true);
    }

    void completeCallbacksExcept(List<TransactionSynchronization> kept, int outcome) {
        List<TransactionSynchronization> withdrawn = callbacks.withdrawAllBut(kept);
        if (!withdrawn.isEmpty()) {
            outside(() -> RealTransaction.afterCompletion(withdrawn, outcome));
        }
    }

    /**
     * Runs callbacks where what they write commits by itself, and cannot ride on the screen's next save. They still find
     * the resources that were bound for them.
     */
    void outside(Runnable code) {
        Runnable back = sessions.leaveAll(resource -> resource instanceof ScreenResource);
        try {
            code.run();
        } finally {
            back.run();
        }
    }

    List<DraftSession> openSessions() {
        List<DraftSession> open = new ArrayList<>(holders.size());
        for (DraftHolder holder : holders) {
            if (holder.sessionIfOpen() != null) {
                open.add(holder.session());
            }
        }
        return open;
    }

    WorkscopeException refusal(String action, String fix) {
        return new WorkscopeException(
                screen + " cannot " + action + ". Nothing was written, and it keeps its changes. " + fix);
    }

    void failSave() {
        Objects.requireNonNull(save).markFailed();
    }

    void setSave(@Nullable Save running) {
        this.save = running;
    }

    JoinedTransactions joined() {
        return joined;
    }

    Operation screen() {
        return screen;
    }

    Sessions sessions() {
        return sessions;
    }

    List<DraftHolder> holders() {
        return holders;
    }

    PendingCallbacks callbacks() {
        return callbacks;
    }

    Marks marks() {
        return marks;
    }

    Doubts doubts() {
        return doubts;
    }

    private void checkNotSaving(String action) {
        if (save != null) {
            throw refusal(action + " during a save", "Do it before or after the save.");
        }
    }

    private void forEachSession(Consumer<DraftSession> action) {
        for (DraftHolder holder : holders) {
            DraftSession session = holder.sessionIfOpen();
            if (session != null) {
                try {
                    action.accept(session);
                } catch (RuntimeException e) {
                    throw holder.database().translate(e);
                } finally {
                    session.releaseIdleConnection();
                }
            }
        }
    }
}
