package io.github.workscope.internal.screen;

import io.github.workscope.SaveConflictException;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.changes.Changes;
import io.github.workscope.internal.checkpoint.Checkpoint;
import io.github.workscope.internal.checkpoint.Loaded;
import io.github.workscope.internal.checkpoint.UnmappedState;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.merge.InverseLinks;
import io.github.workscope.internal.registry.CleanUp;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.spi.Streams;
import io.github.workscope.internal.transaction.PendingCallbacks;
import io.github.workscope.internal.vendor.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hibernate.CacheMode;
import org.hibernate.FlushMode;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Writes a screen's pending edits in a real transaction, runs some work there, and always undoes both. */
final class Preview {

    private final Attempt attempt;
    private final Purpose purpose;
    private final ScreenOperation screen;
    private final ScreenHolder holder;
    private final ScreenSession session;
    private final SaveRecovery recovery;
    private final FlushMode flushMode;
    private final CacheMode cacheMode;

    /** Who asked for a preview. */
    enum Purpose {
        PREVIEW,
        VALIDATE,
        /** The service that flushes or queries may yet satisfy a deferred constraint, so these two do not check those. */
        FLUSH,
        QUERY
    }

    Preview(Attempt attempt, Purpose purpose, SaveRecovery recovery) {
        this.attempt = attempt;
        this.purpose = purpose;
        this.screen = attempt.target().screen();
        this.holder = attempt.target().holder();
        this.session = holder.session();
        this.recovery = recovery;
        this.flushMode = session.getHibernateFlushMode();
        this.cacheMode = session.getCacheMode();
    }

    /**
     * Previews inside a running save or preview, whose transaction goes on afterwards. A savepoint of the database takes back
     * what the work's statements did. What it did to entities cannot be told from the save's own edits, so that is refused.
     */
    static <R extends @Nullable Object> R inside(
            ScreenHolder holder, ScreenOperation screen, SaveWrites writes, Supplier<R> work) {
        ScreenSession session = holder.session();
        holder.database().runTranslating(writes::flush);
        int queued = writes.queued();
        Checkpoint start = Checkpoint.of(holder.edits(), UnmappedState.NONE);
        List<TransactionSynchronization> before = TransactionSynchronizationManager.getSynchronizations();
        java.sql.Savepoint savepoint = session.onConnection("could not begin a preview", Connection::setSavepoint);
        R result = Streams.settle(work.get());
        if (writes.queued() != queued || !Changes.of(holder.edits()).isEmpty()) {
            throw new WorkscopeException(
                    screen
                            + " changed entities in a preview inside a save or another preview, where that cannot be undone alone. Nothing was stored, and it keeps its earlier changes. Only read there.");
        }
        session.useConnection("could not end a preview", connection -> connection.rollback(savepoint));
        PendingCallbacks.dropListenersBut(before);
        start.catchUp();
        holder.database().runTranslating(() -> writes.readAgain(start.loadedSince()));
        return result;
    }

    <R extends @Nullable Object> R run(Supplier<R> work) {
        Runnable resumeReads = holder.reads().suspend();
        attempt.waiting().forEach(TransactionSynchronization::suspend);
        R result;
        boolean written = false;
        try {
            write();
            written = true;
            result = Streams.settle(work.get());
        } catch (RuntimeException | Error failure) {
            Loaded loaded = undo(failure::addSuppressed);
            SaveConflictException conflict =
                    loaded == null ? null : attempt.writes().asConflict(failure);
            try {
                finish(loaded, resumeReads);
            } catch (RuntimeException e) {
                failure.addSuppressed(e);
            }
            if (failure instanceof RuntimeException cause) {
                RuntimeException error = conflict == null ? cause : conflict;
                throw written || purpose != Purpose.QUERY ? error : QueryFailures.explain(error, screen);
            }
            throw failure;
        }
        // A rollback that fails has lost its connection, and so has stored nothing either.
        List<RuntimeException> failures = new ArrayList<>(0);
        Loaded loaded = undo(failures::add);
        finish(loaded, resumeReads);
        if (loaded == null) {
            throw failures.get(failures.size() - 1);
        }
        return result;
    }

    private void write() {
        attempt.begin(TransactionDefinition.withDefaults(), ScreenState.Phase.PREVIEWING);
        holder.database().runTranslating(() -> {
            Vendor vendor = session.vendor();
            session.useConnection(
                    "could not begin a preview", connection -> vendor.boundLockWaits(connection, screen.lockTimeout()));
            holder.reads().carryOver();
            attempt.writes().flush();
            if (purpose == Purpose.VALIDATE || purpose == Purpose.PREVIEW) {
                checkDeferred();
            }
        });
    }

    /** It throws what Hibernate throws for a failed commit, so that Spring makes the same exception of it. */
    private void checkDeferred() {
        try {
            session.vendor().checkDeferred(session.physicalConnection(), purpose == Purpose.VALIDATE);
        } catch (SQLException e) {
            throw new org.hibernate.TransactionException("The commit would fail", e);
        }
    }

    private @Nullable Loaded undo(Consumer<RuntimeException> failed) {
        if (attempt.transaction() != null) {
            PendingCallbacks.dropListenersBut(List.of());
        }
        try {
            return attempt.undo(failed);
        } finally {
            attempt.waiting().forEach(TransactionSynchronization::resume);
            session.setHibernateFlushMode(flushMode);
            session.setCacheMode(cacheMode);
        }
    }

    private void finish(@Nullable Loaded loaded, Runnable resumeReads) {
        CleanUp.all(
                resumeReads,
                () -> {
                    if (loaded != null) {
                        holder.ifOpen((edits, disputes) -> {
                            InverseLinks shown = new InverseLinks(loaded, edits);
                            recovery.rereadNow();
                            shown.follow();
                        });
                    }
                },
                attempt::runCallbacks);
    }
}
