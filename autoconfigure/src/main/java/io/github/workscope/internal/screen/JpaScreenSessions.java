package io.github.workscope.internal.screen;

import io.github.workscope.Change;
import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.SavedEvent;
import io.github.workscope.Savepoint;
import io.github.workscope.internal.changes.Changes;
import io.github.workscope.internal.changes.Parents;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.ProvisionalIds;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.merge.Conflicts;
import io.github.workscope.internal.merge.Disputes;
import io.github.workscope.internal.merge.Merge;
import io.github.workscope.internal.merge.Resolutions;
import io.github.workscope.internal.reads.QueryPolicy;
import io.github.workscope.internal.registry.CleanUp;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.spi.Body;
import io.github.workscope.internal.spi.ScopeObserver;
import io.github.workscope.internal.transaction.ConnectionResources;
import io.github.workscope.internal.transaction.Database;
import io.github.workscope.internal.transaction.Databases;
import io.github.workscope.internal.transaction.DomainEvents;
import io.github.workscope.internal.transaction.PendingCallbacks;
import io.github.workscope.internal.transaction.Propagations;
import io.github.workscope.internal.transaction.ThreadState;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.hibernate.Hibernate;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.TransactionAttribute;

/** A screen's sessions, one for each database. It puts the parts of a screen together, and passes each request to them. */
final class JpaScreenSessions implements ScreenSessions {

    private static final Log LOG = LogFactory.getLog(JpaScreenSessions.class);

    private final ScreenOperation screen;
    private final Databases databases;
    private final DomainEvents domainEvents;
    private final ScreenState state = new ScreenState();
    private final PendingCallbacks callbacks;
    private final SaveRecovery recovery;
    private final RestorePoints restorePoints;
    private final JoinedTransactions joined;
    private final List<ScreenHolder> holders = new ArrayList<>(1);
    private final Writing writing;
    private final QueryPolicy policy;
    private final Consumer<List<SavedEvent.Entity>> announcer;
    private int bindings;
    private boolean inService;

    /**
     * Creates the parts. No session is opened before its first use.
     *
     * @param announcer is told what each save has written
     */
    JpaScreenSessions(
            ScreenOperation screen,
            Databases databases,
            DomainEvents domainEvents,
            PendingCallbacks callbacks,
            ScopeObserver observer,
            QueryPolicy policy,
            Consumer<List<SavedEvent.Entity>> announcer) {
        this.screen = screen;
        this.databases = databases;
        this.domainEvents = domainEvents;
        this.callbacks = callbacks;
        this.policy = policy;
        this.announcer = announcer;
        this.recovery = new SaveRecovery(screen, state);
        this.restorePoints = new RestorePoints(callbacks, domainEvents, recovery);
        this.joined = new JoinedTransactions(screen, state, restorePoints, recovery);
        this.writing =
                new Writing(screen, databases, holders, state, restorePoints, recovery, callbacks, joined, observer);
        for (Database database : databases.all()) {
            holders.add(new ScreenHolder(database, screen, state, restorePoints, joined, policy, writing));
        }
    }

    @Override
    public Runnable bind() {
        ThreadState outer = ThreadState.setAside(resource -> true);
        bindings++;
        holders.forEach(ScreenHolder::bind);
        callbacks.enter();
        noteAdoptions();
        return () -> CleanUp.all(
                this::noteAdoptions, this::endConnectionResources, callbacks::leave, this::unbound, outer::restore);
    }

    @Override
    public boolean isOnThread() {
        return callbacks.isOnThread();
    }

    @Override
    public void checkTenant() {
        holders.forEach(ScreenHolder::checkTenant);
    }

    @Override
    public boolean isSaving() {
        return state.isWriting();
    }

    @Override
    public <R extends @Nullable Object, X extends Throwable> R join(
            TransactionAttribute attribute, Joiner joiner, Body<R, X> body) throws X {
        boolean begins =
                joiner == Joiner.REPOSITORY || (joiner == Joiner.SERVICE && databases.databaseFor(attribute) != null);
        if (inService || !Propagations.joins(attribute)) {
            return joined.run(attribute, joiner, begins, body);
        }
        // What the caller has bound may be in use, as a cursor is that it reads in a loop.
        boolean callerHasResources = ConnectionResources.exist();
        Database named = databases.databaseFor(attribute);
        boolean ownsFlush = joiner != Joiner.REPOSITORY && holders.stream().noneMatch(ScreenHolder::hasJustFlushed);
        inService = true;
        try {
            holders.forEach(holder -> holder.serviceBegan(holder.database() == named));
            return joined.run(attribute, joiner, begins, body);
        } finally {
            inService = false;
            CleanUp.all(
                    callerHasResources ? () -> {} : this::endConnectionResources,
                    () -> CleanUp.each(holders, holder -> holder.serviceEnded(ownsFlush)));
        }
    }

    @Override
    public void expectStream() {
        holders.forEach(holder -> holder.reads().expectStream());
    }

    @Override
    public List<Change> changes() {
        List<Change> changes = new ArrayList<>();
        forEachSession((edits, disputes) -> Changes.of(edits).forEach(change -> changes.add(change.toChange())));
        return changes;
    }

    @Override
    public boolean hasChanges() {
        return holders.stream().anyMatch(ScreenHolder::hasChanges);
    }

    @Override
    public int changeCount() {
        try {
            return changes().size();
        } catch (RuntimeException e) {
            // Comparing reads the database only for a collection that was edited, so there is at least one change.
            LOG.debug(screen + " could not count its changes", e);
            return 1;
        }
    }

    @Override
    public int entityCount() {
        int count = 0;
        for (ScreenHolder holder : holders) {
            count += holder.entityCount();
        }
        return count;
    }

    @Override
    public <R extends @Nullable Object, X extends Throwable> R save(
            TransactionAttribute attribute, Body<R, X> work, Runnable finished) throws X {
        return writing.save(attribute, work, domainEvents, this::stored, finished);
    }

    @Override
    public <R extends @Nullable Object> R preview(Supplier<R> work) {
        return writing.preview(work);
    }

    @Override
    public void validate() {
        writing.validate();
    }

    @Override
    public boolean previewsQueries() {
        return policy.previews();
    }

    @Override
    public List<Conflict> merge() {
        checkNotSaving("merge");
        List<Conflict> conflicts = new ArrayList<>();
        forEachSession((edits, disputes) -> {
            Merge.joinAll(edits, disputes);
            conflicts.addAll(new Conflicts(edits, disputes).explain(List.of(), List.of()));
        });
        return conflicts;
    }

    @Override
    public String keyOf(Object entity) {
        return EntityKeys.keyOf(entity, screen, holders);
    }

    @Override
    public <T> T entityOf(String key, Class<T> type) {
        return EntityKeys.entityOf(key, type, screen, holders);
    }

    @Override
    public void refresh() {
        // A screen's session answers clear() by reading its rows again.
        forEachSession((edits, disputes) -> edits.session().clear());
    }

    @Override
    public void revert() {
        checkNotSaving("revert");
        int outcome = recovery.outcomeOfPendingWork();
        forEachSession((edits, disputes) -> {
            Merge.revertAll(edits, disputes);
            domainEvents.clearAll(edits.session());
        });
        restorePoints.dropAll();
        recovery.clear();
        holders.forEach(ScreenHolder::settled);
        callbacks.completeAllBut(List.of(), outcome);
        joined.restartIfPointsEnded();
    }

    @Override
    public void resolve(Object entityOrProxy, Resolution resolution) {
        checkNotSaving("resolve a conflict");
        List<Object> resolved = new ArrayList<>();
        forEachSession((edits, disputes) -> {
            Resolutions resolutions = new Resolutions(edits, disputes);
            Object entity = Hibernate.unproxy(entityOrProxy);
            if (!resolutions.appliesTo(entity)) {
                return;
            }
            if (resolution == Resolution.TAKE_THEIRS) {
                resolutions.takeTheirs(entity).forEach(domainEvents::clear);
            } else if (resolutions.deletesWhatIsRequired(entity)) {
                throw screen.refusal(
                        "keep its deletion of a " + entity.getClass().getSimpleName()
                                + " that a required association now refers to",
                        "Point that association elsewhere, or resolve it with TAKE_THEIRS.");
            } else if (!resolutions.keepMine(entity)) {
                throw screen.refusal(
                        "keep its changes to a " + entity.getClass().getSimpleName() + " whose row has been deleted",
                        "Resolve it with TAKE_THEIRS, and add a new entity if it is still wanted.");
            }
            resolved.add(entity);
        });
        if (resolved.isEmpty()) {
            throw screen.refusal(
                    "resolve a " + entityOrProxy.getClass().getSimpleName() + " that it has not loaded",
                    "Pass an entity from SaveConflictException.getConflicts().");
        }
    }

    @Override
    public ScreenContents contents() {
        return new JpaScreenContents(holders, callbacks, domainEvents, recovery, this::savepoint);
    }

    @Override
    public Savepoint savepoint() {
        return savepoint(List.of());
    }

    private Savepoint savepoint(List<Object> alsoCovered) {
        checkNotSaving("make a savepoint");
        RestorePoints.Point point = restorePoints.take(RestorePoints.Depth.EVERYTHING);
        for (ScreenHolder holder : holders) {
            alsoCovered.stream()
                    .filter(holder.database()::isEntity)
                    .forEach(entity -> point.checkpoint(holder.edits()).include(entity));
        }
        return () -> {
            checkNotSaving("roll back to a savepoint");
            if (!restorePoints.isLive(point)) {
                throw screen.refusal(
                        "roll back to a savepoint that a save, a revert or an earlier savepoint has ended",
                        "Make a new savepoint after each save.");
            }
            restorePoints.rollBackTo(point);
            joined.restartIfPointsEnded();
        };
    }

    @Override
    public boolean removeIfUnsaved(Object entity, boolean callsItselfNew) {
        for (ScreenHolder holder : holders) {
            ScreenSession session = holder.sessionIfOpen();
            if (session != null
                    && holder.database().isEntity(entity)
                    && !(entity instanceof HibernateProxy)
                    && (ProvisionalIds.isAwaitedBy(entity, session)
                            || ((callsItselfNew || !holder.edits().context().isEntryFor(entity))
                                    && Changes.adds(entity, holder.edits())))) {
                session.remove(entity);
                return true;
            }
        }
        return false;
    }

    @Override
    public void close() {
        CleanUp.all(
                restorePoints::close,
                this::withdrawCallbacks,
                recovery::clear,
                () -> CleanUp.each(holders, ScreenHolder::close));
    }

    private void stored(List<SavedEvent.Entity> written) {
        holders.forEach(ScreenHolder::settled);
        joined.restartIfPointsEnded();
        if (!written.isEmpty()) {
            announcer.accept(written);
        }
    }

    private void noteAdoptions() {
        for (ScreenHolder holder : holders) {
            if (holder.sessionIfOpen() != null) {
                Parents.noteAdoptions(holder.edits());
            }
        }
    }

    /** Those of a running save end with that save. */
    private void endConnectionResources() {
        if (!state.isWriting()) {
            ConnectionResources.end();
        }
    }

    private void unbound() {
        if (--bindings == 0) {
            joined.forgetUndeclared();
            CleanUp.each(holders, ScreenHolder::callEnded);
        }
    }

    private void withdrawCallbacks() {
        if (!callbacks.parked().isEmpty()) {
            Runnable unbind = bind();
            CleanUp.all(() -> callbacks.completeAllBut(List.of(), recovery.outcomeWithoutAsking()), unbind);
        }
    }

    private void checkNotSaving(String action) {
        if (state.isWriting()) {
            throw screen.refusal(action + " during a save or a preview", "Do it before or after that.");
        }
    }

    private void forEachSession(BiConsumer<SessionEdits, Disputes> action) {
        holders.forEach(holder -> holder.ifOpen(action));
    }
}
