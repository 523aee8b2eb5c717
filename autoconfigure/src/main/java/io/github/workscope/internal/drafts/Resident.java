package io.github.workscope.internal.drafts;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.internal.format.DraftFormat;
import io.github.workscope.internal.handles.RootedScreen;
import io.github.workscope.internal.registry.Keeper;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.spi.DraftException;
import io.github.workscope.internal.spi.Ending;
import io.github.workscope.internal.transaction.Outside;
import java.sql.Connection;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * A durable screen while it is in this node's memory. It keeps the screen and its row the same: a call that changes the screen
 * replaces the row, and a screen that cannot do that leaves memory, so that its next use starts from the row.
 */
final class Resident implements Keeper {

    private static final Log LOG = LogFactory.getLog(Resident.class);

    private final Workings workings;
    private final RootedScreen<?> handle;
    private final ScreenOperation screen;
    private final DraftContent content;
    private final OwnerKey opener;

    /** What the row holds, or null before the first call has ended. */
    private volatile @Nullable Stored stored;

    /** What the running save is writing into the row. */
    private @Nullable Stored saving;

    private volatile Standing standing = Standing.OPENING;
    private volatile @Nullable Thread checkedBy;
    private boolean inside;
    private boolean lostARace;
    private boolean savedInThisCall;
    private int pins;

    private enum Standing {
        /** In the call that opened it, whose edits are not the user's. */
        OPENING,
        OPEN,
        /** It has been discarded or closed, and its row does not say so yet. */
        ENDING,
        /** It has left memory. The row goes on without it. */
        LET_GO
    }

    /** Keeps a screen that has just been opened. */
    Resident(Workings workings, RootedScreen<?> handle, DraftContent content, OwnerKey opener) {
        this.workings = workings;
        this.handle = handle;
        this.screen = handle.operation();
        this.content = content;
        this.opener = opener;
    }

    /**
     * The screen has just been filled from a row. It is compared with its own text from now on, because the row's may list a set
     * in another order, or have other cipher text.
     */
    void resumedFrom(DraftRow row) {
        DraftFormat.Written written = content.write();
        stored = new Stored(
                row.version(),
                written,
                new DraftTable.Revision(
                        "", workings.format().write(handle.labels()), row.changes(), row.edited(), row.editedAt()));
        standing = Standing.OPEN;
    }

    RootedScreen<?> handle() {
        return handle;
    }

    DraftContent content() {
        return content;
    }

    /** The version that it has, or 0 if it has no row yet. */
    long version() {
        Stored last = stored;
        return last == null ? 0 : last.version;
    }

    void pin(boolean stays) {
        pins = Math.max(0, pins + (stays ? 1 : -1));
    }

    boolean wasLetGo() {
        return standing == Standing.LET_GO;
    }

    /** This thread has just compared the row's version, and is about to enter. */
    void checked() {
        checkedBy = Thread.currentThread();
    }

    /** Takes the screen out of memory as soon as no thread is inside, without writing anything. */
    void letGo() {
        standing = Standing.LET_GO;
        screen.endWhenFree(ScopeEndedException.Reason.EVICTED);
    }

    @Override
    public void arrived() {
        boolean checked = Thread.currentThread().equals(checkedBy);
        checkedBy = null;
        if (!checked && stored != null) {
            DraftRow row = workings.store().query(table -> table.read(handle.id(), null));
            if (row == null || row.ended() != null || row.version() != version()) {
                letGoNow();
            }
        }
        inside = screen.ending() == null;
        savedInThisCall = false;
    }

    @Override
    public void left() {
        inside = false;
        if (standing == Standing.ENDING) {
            endRow(Objects.requireNonNull(screen.ending()).reason());
        } else if (screen.ending() == null) {
            store();
            standing = standing == Standing.OPENING ? Standing.OPEN : standing;
            if (workings.settings().keepInMemory().isZero() && pins == 0) {
                letGoNow();
            }
        }
    }

    /** Stores the draft if it has changed. If that fails, the screen leaves memory with what could not be stored. */
    void store() {
        if (screen.ending() != null) {
            return;
        }
        boolean inDoubt = content.isCommitUnknown();
        Runnable back = Outside.leave(workings.registry());
        try {
            // After a commit that got no answer, the row has another version exactly if that commit happened.
            if (!writeIfChanged() && !inDoubt) {
                throw lostRace();
            }
        } catch (RuntimeException | Error e) {
            letGoNow();
            if (savedInThisCall && e instanceof DraftException notStored) {
                throw notStored.afterASave();
            }
            throw e;
        } finally {
            back.run();
        }
        if (inDoubt) {
            letGoNow();
        }
    }

    @Override
    public void checkUsable(@Nullable Object object) {
        workings.oldEntities().check(object, screen);
    }

    @Override
    public void saveBegan(Object database, Supplier<Connection> connection) {
        if (database != workings.store().database()) {
            throw screen.refusal(
                    "save to another database than the one that keeps its draft",
                    "Remove @Durable, or make that database's transaction manager the primary one.");
        }
        if (stored != null && !workings.store().in(connection.get()).claim(handle.id(), version())) {
            throw lostRace();
        }
    }

    @Override
    public void beforeCommit(Supplier<Connection> connection) {
        DraftTable table = workings.store().in(connection.get());
        if (handle.isCompleting()) {
            table.end(
                    handle.id(),
                    ScopeEndedException.Reason.COMPLETED,
                    handle.notes().get(Ending.RECEIPT_NOTE));
            return;
        }
        DraftFormat.Written written = content.writeAsSaved();
        DraftTable.Revision revision = new DraftTable.Revision(
                written.text(),
                workings.format().write(handle.labels()),
                0,
                false,
                workings.registry().instant().toEpochMilli());
        // The claim has raised the version. A new draft has no row, unless this save is flushing for the second time.
        long version = version() + 1;
        if (!table.update(handle.id(), version, version, revision)
                && !(stored == null && table.insert(handle.id(), opener, screen.name(), revision))) {
            throw lostRace();
        }
        saving = new Stored(version, written, revision);
    }

    @Override
    public void committed() {
        savedInThisCall = true;
        Stored saved = saving;
        if (saved != null && !handle.isCompleting()) {
            wrote(saved);
        }
    }

    @Override
    public @Nullable Ending ending(ScopeEndedException.Reason reason) {
        if (standing != Standing.LET_GO) {
            switch (reason) {
                case COMPLETED -> {
                    return null;
                }
                case DISCARDED, CLOSED -> {
                    // Inside a call it waits for that call's end, since a running save may hold the row.
                    standing = Standing.ENDING;
                    if (!inside) {
                        endRow(reason);
                    }
                    return null;
                }
                default -> storeLastEdits();
            }
        }
        standing = Standing.LET_GO;
        Stored last = stored;
        workings.oldEntities().addAll(last == null ? List.of() : last.entities);
        String name = screen.toString();
        return new Ending(
                reason,
                0,
                () -> name
                        + " has left memory, and with it this view model, its entities and its savepoints. Its draft is stored. Use the Screen, or its viewModel(), that Drafts or @TabScreen gave you.");
    }

    /** Code outside the screen may have loaded or edited an entity since the last call. */
    private void storeLastEdits() {
        Runnable back = Outside.leave(workings.registry());
        try {
            if (!writeIfChanged()) {
                throw lostRace();
            }
        } catch (RuntimeException e) {
            LOG.warn(
                    screen
                            + " left memory without storing what was changed outside its calls. Edit through the view model, or in unitOfWork.run(...).",
                    e);
        } finally {
            back.run();
        }
    }

    private boolean writeIfChanged() {
        // Counting may load rows, which belong in the draft.
        int changes = screen.changeCount();
        DraftFormat.Written written = content.write();
        String labels = workings.format().write(handle.labels());
        Stored last = stored;
        if (last != null && last.digest.equals(OwnerKey.digest(written.text())) && last.labels.equals(labels)) {
            return true;
        }
        boolean isEdit = last == null || last.editsHash != written.editsHash();
        DraftTable.Revision revision = new DraftTable.Revision(
                written.text(),
                labels,
                changes,
                last != null && (last.edited || (isEdit && standing != Standing.OPENING)),
                last == null || isEdit ? workings.registry().instant().toEpochMilli() : last.editedAt);
        long version = version();
        boolean won = workings.store()
                .query(table -> last == null
                        ? table.insert(handle.id(), opener, screen.name(), revision)
                        : table.update(handle.id(), version, version + 1, revision));
        if (won) {
            wrote(new Stored(version + 1, written, revision));
        }
        return won;
    }

    private void wrote(Stored now) {
        stored = now;
        saving = null;
        workings.registry().observers().draftStored(screen, now.size);
    }

    private void endRow(ScopeEndedException.Reason reason) {
        standing = Standing.OPEN;
        if (stored != null) {
            try {
                workings.store().update(table -> table.end(handle.id(), reason, null));
            } catch (RuntimeException e) {
                standing = screen.ending() == null ? standing : Standing.LET_GO;
                throw e;
            }
        }
    }

    private void letGoNow() {
        standing = Standing.LET_GO;
        screen.end(ScopeEndedException.Reason.EVICTED);
    }

    private DraftException lostRace() {
        if (!lostARace) {
            lostARace = true;
            workings.registry().observers().draftLostRace(screen);
        }
        return new DraftException(
                DraftException.Kind.OUTDATED,
                screen
                        + " was changed or ended on another node during this call. What this call has changed and not saved was not applied, and the other change stands. Look at the screen again, and repeat the edit if it is still wanted.",
                null);
    }

    /** One version of the row, without its text. */
    private record Stored(
            long version,
            String digest,
            int size,
            int editsHash,
            List<Object> entities,
            String labels,
            boolean edited,
            long editedAt) {

        Stored(long version, DraftFormat.Written written, DraftTable.Revision revision) {
            this(
                    version,
                    OwnerKey.digest(written.text()),
                    written.text().length(),
                    written.editsHash(),
                    written.entities(),
                    revision.labels(),
                    revision.edited(),
                    revision.editedAt());
        }
    }
}
