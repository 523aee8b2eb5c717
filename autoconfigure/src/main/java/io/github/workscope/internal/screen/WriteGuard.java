package io.github.workscope.internal.screen;

import io.github.workscope.Change;
import io.github.workscope.SaveRequiredException;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.hibernate.WriteHooks;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.transaction.GuardedConnection;
import io.github.workscope.internal.transaction.NominalTransaction;
import java.sql.Connection;
import java.util.function.Consumer;
import org.hibernate.Transaction;

/** Lets a screen's session write only during a save, and tells that save what is written. */
final class WriteGuard implements WriteHooks {

    private final ScreenOperation screen;
    private final ScreenSession session;
    private final SessionEdits edits;
    private final ScreenState state;
    private final RestorePoints restorePoints;
    private final Runnable joinedTransactionFailed;

    WriteGuard(
            ScreenOperation screen,
            ScreenSession session,
            SessionEdits edits,
            ScreenState state,
            RestorePoints restorePoints,
            Runnable joinedTransactionFailed) {
        this.screen = screen;
        this.session = session;
        this.edits = edits;
        this.state = state;
        this.restorePoints = restorePoints;
        this.joinedTransactionFailed = joinedTransactionFailed;
    }

    static SaveRequiredException saveRequired(ScreenOperation screen, String action) {
        return new SaveRequiredException(screen + " tried to " + action + " outside a save. It had no effect, and the"
                + " screen keeps its changes. Do it inside unitOfWork.save(() -> ...), or in a view model method that"
                + " is declared @Transactional.");
    }

    @Override
    public boolean mayWrite() {
        return state.writesOn(session) != null;
    }

    @Override
    public RuntimeException writeRefused(String action) {
        return saveRequired(screen, action);
    }

    @Override
    public Transaction transactionWhileWaiting() {
        return NominalTransaction.of(screen, joinedTransactionFailed, () -> writeRefused("control the transaction"));
    }

    @Override
    public Connection connectionWhileWaiting(Connection connection) {
        return GuardedConnection.of(connection, this::writeRefused);
    }

    @Override
    public void beforeFlush() {
        ifSaving(SaveWrites::beforeFlush);
    }

    @Override
    public void queued(Object entity, Change.Kind kind) {
        if (kind == Change.Kind.ADDED) {
            edits.cascaded().queued(entity);
            restorePoints.beforeInsert(edits, entity);
        }
        ifSaving(writes -> writes.queued(entity, kind));
    }

    @Override
    public void queuedWithoutId() {
        ifSaving(SaveWrites::queuedWithoutId);
    }

    @Override
    public void bulkUpdated(String[] tables) {
        ifSaving(writes -> writes.bulkUpdated(tables));
    }

    @Override
    public void beforeWriting() {
        ifSaving(SaveWrites::beforeWriting);
    }

    private void ifSaving(Consumer<SaveWrites> action) {
        SaveWrites writes = state.writesOn(session);
        if (writes != null) {
            action.accept(writes);
        }
    }
}
