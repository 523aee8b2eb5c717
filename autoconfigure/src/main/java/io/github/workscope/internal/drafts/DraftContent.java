package io.github.workscope.internal.drafts;

import io.github.workscope.Savepoint;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.caches.ScreenCache;
import io.github.workscope.internal.format.ColumnTexts;
import io.github.workscope.internal.format.DraftFormat;
import io.github.workscope.internal.format.FieldState;
import io.github.workscope.internal.format.UnfitException;
import io.github.workscope.internal.format.UnknownFields;
import io.github.workscope.internal.handles.ScreenHandle;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.screen.ScreenContents;
import io.github.workscope.internal.screen.ScreenSessions;
import io.github.workscope.internal.spi.DraftException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.transaction.support.TransactionSynchronization;

/** Writes one screen in memory as a draft, and fills one from a draft. Only the thread that has the screen's turn uses it. */
final class DraftContent {

    private static final String NOT_KEPT =
            " What this call has changed and not saved is dropped, and the stored draft stays. ";
    private static final String FAILED = "failed";

    private final Workings workings;
    private final ScreenHandle handle;
    private final ScreenOperation screen;
    private final ScreenContents contents;
    private final ColumnTexts texts = new ColumnTexts();
    private UnknownFields unknown = new UnknownFields();

    DraftContent(Workings workings, ScreenHandle handle) {
        this.workings = workings;
        this.handle = handle;
        this.screen = handle.operation();
        this.contents = ((ScreenSessions) screen.sessions()).contents();
    }

    boolean isCommitUnknown() {
        return contents.isCommitUnknown();
    }

    /** Writes the screen as it is between two calls. It must not be on the thread. */
    DraftFormat.Written write() {
        if (contents.isBlocked()) {
            throw unstorable("it could not undo a failure exactly", "Try again.");
        }
        Set<String> caches = new TreeSet<>();
        for (TransactionSynchronization callback : contents.waitingCallbacks()) {
            caches.add(Objects.requireNonNullElseGet(ScreenCache.evictedBy(callback), () -> {
                throw waitsForTheSave("a transactional event or a commit callback");
            }));
        }
        if (contents.hasDomainEvents()) {
            throw waitsForTheSave("an aggregate's domain event");
        }
        return write(caches, false);
    }

    /** Writes the screen as it will be once the running save has committed. */
    DraftFormat.Written writeAsSaved() {
        return write(Set.of(), true);
    }

    /** Fills the screen, which is on the thread and has no beans yet. Returns its root. */
    Object read(DraftRow row) {
        String text = row.content();
        if (row.format() > DraftFormat.VERSION) {
            throw unreadable("a later version of Workscope wrote it", null);
        }
        if (text == null) {
            throw unreadable("it is empty, or larger than workscope.drafts.max-size", null);
        }
        if (row.format() != DraftFormat.VERSION || DraftRow.checksumOf(text) != row.checksum()) {
            throw unreadable("it is damaged", null);
        }
        try {
            DraftFormat.Extras extras =
                    contents.inspect(() -> workings.format().read(text, contents, this::buildViewModels));
            handle.notes().putAll(extras.notes());
            unknown = extras.unknown();
            extras.caches().stream().flatMap(workings.viewModels()::caches).forEach(ScreenCache::clearAfterTheSave);
            handle.labels().clear();
            handle.labels().putAll(workings.format().readTexts(row.labels()));
            Object root = workings.viewModels().build(screen.name());
            handle.setLastCallThrew(handle.notes().containsKey(FAILED));
            return root;
        } catch (UnfitException e) {
            throw unreadable(String.valueOf(e.getMessage()), e);
        } catch (BeanCreationException | DataAccessResourceFailureException | WorkscopeException e) {
            throw e;
        } catch (RuntimeException e) {
            // Its message may hold a value, so only its type and its place are kept.
            UnfitException cause = new UnfitException(e.getClass().getName());
            cause.setStackTrace(e.getStackTrace());
            throw unreadable("it is damaged, or does not fit this version of the application", cause);
        }
    }

    /** Marks the view models' fields with the entities, since both are stored. */
    Savepoint savepoint() {
        FieldState fields = workings.format().fieldsOf(workings.viewModels().of(screen));
        Savepoint entities = contents.savepoint(fields.referredTo());
        Map<String, String> labels = new LinkedHashMap<>(handle.labels());
        return () -> {
            entities.rollback();
            fields.restore();
            handle.labels().clear();
            handle.labels().putAll(labels);
        };
    }

    /** The entities are there already, so an initialiser that loads one gets the draft's. What it edits is dropped. */
    private Map<String, Object> buildViewModels(List<String> names) {
        Savepoint before = contents.savepoint(List.of());
        handle.refuseSaves(
                () ->
                        "it is being resumed, and its initialisers run again each time. Nothing was written. Save from a method that the application calls.");
        workings.viewModels().build(screen.name());
        names.stream().filter(workings.viewModels()::isViewModel).forEach(workings.viewModels()::build);
        handle.refuseSaves(() -> null);
        before.rollback();
        return workings.viewModels().of(screen);
    }

    private DraftFormat.Written write(Set<String> caches, boolean saved) {
        handle.notes()
                .compute(
                        FAILED,
                        (note, before) ->
                                !saved && workings.settings().saveOnClose() && handle.lastCallThrew() ? "true" : null);
        DraftFormat.Written written;
        try {
            written = contents.inspect(() -> workings.format()
                    .write(
                            contents,
                            workings.viewModels().of(screen),
                            new DraftFormat.Extras(handle.notes(), caches, unknown),
                            texts,
                            entity -> workings.oldEntities().check(entity, screen),
                            saved));
        } catch (UnfitException e) {
            throw unstorable(
                    String.valueOf(e.getMessage()),
                    "Declare the value as what it is, make its field transient, or save it in the same call.");
        }
        if (written.text().length() > workings.settings().maxSize()) {
            throw new DraftException(
                    DraftException.Kind.TOO_LARGE,
                    screen + " has a draft of " + written.text().length() + " bytes, which is over the limit."
                            + NOT_KEPT + "Load lists as projections, or raise workscope.drafts.max-size.",
                    null);
        }
        return written;
    }

    private DraftException waitsForTheSave(String what) {
        return unstorable(
                what + " is waiting for its save", "Run the code that makes it inside unitOfWork.save(work).");
    }

    private DraftException unstorable(String reason, String fix) {
        return new DraftException(
                DraftException.Kind.UNSTORABLE,
                screen + " cannot store its draft, because " + reason + "." + NOT_KEPT + fix,
                null);
    }

    private DraftException unreadable(String reason, @Nullable Throwable cause) {
        return new DraftException(
                DraftException.Kind.UNREADABLE,
                screen + " cannot resume its draft, because " + reason
                        + ". The draft stays as it is. Resume it with the version that wrote it, or discard it.",
                cause);
    }
}
