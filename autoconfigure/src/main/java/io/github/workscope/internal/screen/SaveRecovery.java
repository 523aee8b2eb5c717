package io.github.workscope.internal.screen;

import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.checkpoint.Loaded;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.merge.Disputes;
import io.github.workscope.internal.merge.Merge;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.vendor.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import org.apache.commons.logging.LogFactory;
import org.hibernate.HibernateException;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionSystemException;
import org.springframework.transaction.support.TransactionSynchronization;

/** What a screen does not know after a failure, and must find out before it may save again. */
final class SaveRecovery {

    private final ScreenOperation screen;
    private final ScreenState state;

    /** Why only a revert can help, as the rest of a sentence that begins with the screen. */
    private @Nullable String blocked;

    private @Nullable UnknownCommit commit;
    private @Nullable Reread reread;

    SaveRecovery(ScreenOperation screen, ScreenState state) {
        this.screen = screen;
        this.state = state;
    }

    boolean isCommitUnknown() {
        return commit != null;
    }

    boolean isBlocked() {
        return blocked != null;
    }

    /** Makes saves fail until the screen is reverted. */
    void block(String reason) {
        blocked = reason;
        state.doubt();
    }

    /** Notes a commit that got no answer, and returns the error that says so. */
    TransactionSystemException commitUnknown(ScreenSession session, Vendor.@Nullable Receipt receipt, Throwable cause) {
        commit = new UnknownCommit(session, receipt);
        state.doubt();
        return new TransactionSystemException(
                screen
                        + " lost its connection while committing, so it is unknown whether the save was stored. The screen keeps"
                        + " its changes. Save again: that first asks the database, and never stores anything twice.",
                cause);
    }

    /** Notes what was read inside a transaction that rolled back, and so may hold what was never stored. */
    void rereadLater(SessionEdits edits, Disputes disputes, Loaded loaded, boolean previewed) {
        reread = new Reread(edits, disputes, loaded, previewed);
    }

    /** Reads those rows again now, unless the database is out of reach. Then the next save does. */
    void tryToReread() {
        try {
            rereadNow();
        } catch (RuntimeException e) {
            LogFactory.getLog(SaveRecovery.class).debug(screen + " will read its rows again before the next save", e);
        }
    }

    /** Reads them again, or throws. */
    void rereadNow() {
        if (reread != null) {
            Merge.again(reread.loaded, reread.previewed, reread.edits, reread.disputes);
            reread = null;
        }
    }

    /** Settles what can be settled. It throws if saving could store the edits twice, or store half-undone work. */
    void checkBeforeSave() {
        if (state.isInDoubt()) {
            settleOrThrow();
        }
        rereadNow();
    }

    private void settleOrThrow() {
        if (commit != null && blocked == null) {
            int outcome = outcomeOfPendingWork();
            if (outcome == TransactionSynchronization.STATUS_COMMITTED) {
                block("has found that its last save, which lost its connection, was stored after all");
            } else if (outcome == TransactionSynchronization.STATUS_ROLLED_BACK) {
                commit = null;
            } else {
                throw new TransactionSystemException(
                        screen + " still cannot tell whether its last save was stored, so it wrote"
                                + " nothing now. It keeps its changes. Try again later, or call revert() to see what is stored.");
            }
        }
        if (blocked != null) {
            throw new WorkscopeException(screen + " " + blocked + ". Nothing was written now. Call revert() to drop the"
                    + " pending changes and read what is stored.");
        }
        state.settle();
    }

    /** Tells whether the pending edits were stored after all, as one of Spring's transaction statuses. */
    int outcomeOfPendingWork() {
        UnknownCommit unknown = commit;
        if (unknown == null || unknown.receipt == null) {
            return outcomeWithoutAsking();
        }
        Boolean committed;
        try {
            Connection connection = unknown.session.borrow();
            try {
                committed = unknown.receipt.committed(connection);
            } finally {
                unknown.session.giveBack();
            }
        } catch (SQLException | HibernateException e) {
            throw new TransactionSystemException(
                    screen
                            + " could not ask the database whether its last save was stored, so it wrote nothing now. It keeps its"
                            + " changes. Try again when the database is back.",
                    e);
        }
        if (committed == null) {
            return TransactionSynchronization.STATUS_UNKNOWN;
        }
        return committed ? TransactionSynchronization.STATUS_COMMITTED : TransactionSynchronization.STATUS_ROLLED_BACK;
    }

    int outcomeWithoutAsking() {
        return commit == null
                ? TransactionSynchronization.STATUS_ROLLED_BACK
                : TransactionSynchronization.STATUS_UNKNOWN;
    }

    /** The screen has been reverted, so it knows what is stored again. */
    void clear() {
        blocked = null;
        commit = null;
        reread = null;
        state.settle();
    }

    private record UnknownCommit(ScreenSession session, Vendor.@Nullable Receipt receipt) {}

    private record Reread(SessionEdits edits, Disputes disputes, Loaded loaded, boolean previewed) {}
}
