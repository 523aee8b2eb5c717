package io.github.workscope.internal.screen;

import io.github.workscope.internal.changes.PendingRows;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.flush.AfterFlush;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.hibernate.WriteHooks;
import io.github.workscope.internal.reads.Reads;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.sql.GuardedConnection;
import java.sql.Connection;
import java.util.function.Consumer;
import org.hibernate.Transaction;
import org.jspecify.annotations.Nullable;

/** Lets a screen's session write only during a save, and tells that save what is written. */
final class WriteGuard implements WriteHooks {

    private final ScreenOperation screen;
    private final ScreenSession session;
    private final SessionEdits edits;
    private final ScreenState state;
    private final RestorePoints restorePoints;
    private final EditGuard entities;
    private final Reads reads;
    private final Runnable joinedTransactionFailed;

    WriteGuard(
            ScreenOperation screen,
            ScreenSession session,
            SessionEdits edits,
            ScreenState state,
            RestorePoints restorePoints,
            EditGuard entities,
            Reads reads,
            Runnable joinedTransactionFailed) {
        this.entities = entities;
        this.reads = reads;
        this.screen = screen;
        this.session = session;
        this.edits = edits;
        this.state = state;
        this.restorePoints = restorePoints;
        this.joinedTransactionFailed = joinedTransactionFailed;
    }

    @Override
    public boolean mayWrite() {
        return state.writesOn(session) != null;
    }

    @Override
    public RuntimeException writeRefused(String action) {
        return screen.saveRequired(action);
    }

    @Override
    public boolean isPreviewing() {
        return state.phase() == ScreenState.Phase.PREVIEWING;
    }

    @Override
    public Transaction nominalTransaction() {
        return NominalTransaction.of(screen, joinedTransactionFailed, () -> writeRefused("control the transaction"));
    }

    @Override
    public Connection guardedConnection(Connection connection) {
        return GuardedConnection.of(connection, reads);
    }

    @Override
    public void beforePossibleFlush() {
        ifSaving(writes -> writes.beforeFlush(false));
        entities.forgetSpared();
    }

    @Override
    public void beforeFlush() {
        ifSaving(writes -> writes.beforeFlush(true));
        entities.forgetSpared();
    }

    @Override
    public int @Nullable [] findDirty(Object entity, @Nullable Object[] values) {
        SaveWrites writes = state.writesOn(session);
        return writes == null ? null : writes.dirtyCheck().findDirty(entity, values);
    }

    @Override
    public void afterDirtyChecks() {
        ifSaving(writes -> writes.dirtyCheck().finish());
    }

    @Override
    public void insertQueued(Object entity) {
        edits.cascaded().queued(entity, PendingRows.canBeOrphaned(entity, edits));
        restorePoints.beforeInsert(edits, entity);
        ifSaving(writes -> writes.insertQueued(entity));
    }

    @Override
    public void updateQueued(Object entity) {
        ifSaving(writes -> writes.updateQueued(entity));
    }

    @Override
    public void deleteQueued(Object entity) {
        edits.deleteQueued(entity);
        ifSaving(writes -> writes.deleteQueued(entity));
    }

    @Override
    public void beforeEarlyInserts() {
        ifSaving(SaveWrites::beforeEarlyInserts);
    }

    @Override
    public void bulkUpdated(String[] tables) {
        ifSaving(writes -> writes.bulkUpdated(tables));
    }

    @Override
    public void beforeWriting() {
        ifSaving(SaveWrites::beforeWriting);
    }

    @Override
    public void afterWriting() {
        AfterFlush.renewInverseLinks(edits.session());
    }

    private void ifSaving(Consumer<SaveWrites> action) {
        SaveWrites writes = state.writesOn(session);
        if (writes != null) {
            action.accept(writes);
        }
    }
}
