package io.github.workscope.internal.reads;

import io.github.workscope.Change;
import io.github.workscope.SaveRequiredException;
import io.github.workscope.internal.changes.Changes;
import io.github.workscope.internal.changes.EntityChange;
import io.github.workscope.internal.changes.Orphans;
import io.github.workscope.internal.changes.PendingTables;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.QueryHooks;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.mapping.Tables;
import io.github.workscope.internal.mapping.Values;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.sql.Sources;
import io.github.workscope.internal.sql.Sql;
import io.github.workscope.internal.transaction.Database;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.query.sqm.function.SqmFunctionRegistry;
import org.jspecify.annotations.Nullable;

/**
 * Finds the queries of one session that pending writes would affect, and previews them or warns of them. Which tables a query
 * reads shows only once Hibernate has begun to run it. So such a query is interrupted before its SQL is sent, and run again.
 */
public final class DraftQueries implements QueryHooks {

    private final ScreenOperation screen;
    private final Database database;
    private final ScreenSession session;
    private final SessionEdits edits;
    private final QueryPolicy policy;
    private final Previewer previewer;
    private final OpenStreams streams = new OpenStreams();
    private Flushed flushed = Flushed.NEVER;
    private Attempt attempt = Attempt.NONE;

    /** The query whose statement comes next, if its text must still be looked at. */
    private @Nullable Next next;

    /** When the application last had reason to think that its edits were written. */
    private enum Flushed {
        NEVER,
        SINCE_THE_LAST_SAVE,
        /** It flushed in the running service or call, and may count on every effect of that, such as a trigger's. */
        JUST_NOW
    }

    private enum Attempt {
        NONE,
        RUNNING,
        INTERRUPTED
    }

    /** Watches one session. */
    public DraftQueries(
            ScreenOperation screen,
            Database database,
            ScreenSession session,
            SessionEdits edits,
            QueryPolicy policy,
            Previewer previewer) {
        this.screen = screen;
        this.database = database;
        this.session = session;
        this.edits = edits;
        this.policy = policy;
        this.previewer = previewer;
    }

    @Override
    public boolean runsQueries() {
        return policy.previews();
    }

    @Override
    public <R extends @Nullable Object> R run(Supplier<R> query) {
        return run(query, query);
    }

    @Override
    public Stream<?> stream(Supplier<Stream<?>> query) {
        return session.isAtRest() ? this.<Stream<?>>run(() -> streams.track(query.get()), query) : query.get();
    }

    @Override
    public void beforeQuery(Set<String> tables, boolean isNative) {
        next = null;
        Set<String> pending = policy.previews() || policy.wouldWarn(screen) ? pendingTables() : Set.of();
        if (pending.isEmpty()) {
            return;
        }
        Set<String> known =
                tables.stream().map(Tables::plain).filter(pending::contains).collect(Collectors.toSet());
        if (!known.isEmpty() || (flushed == Flushed.JUST_NOW && !isNative)) {
            wouldBeStale(known);
        } else {
            next = new Next(pending, isNative);
        }
    }

    @Override
    public void beforeUsingUnsaved(Object entity) {
        if (attempt == Attempt.RUNNING && session.isAtRest() && session.operating(() -> Changes.adds(entity, edits))) {
            beforeQuery(Set.of(edits.mapping(entity).persister().getPropertySpaces()), false);
        }
    }

    /** A flush would have persisted what cascades reach, and removed the orphans. */
    @Override
    public @Nullable Object found(String entityName, Object id, @Nullable Object entity) {
        if (!seemsFlushed() || !session.isAtRest()) {
            return entity;
        }
        return session.<@Nullable Object>operating(() -> {
            if (entity != null) {
                return Orphans.isDoomed(Values.loaded(entity), edits) ? null : entity;
            }
            EntityPersister wanted = session.getFactory().getMappingMetamodel().getEntityDescriptor(entityName);
            return Changes.of(edits).stream()
                    .filter(change -> change.kind() == Change.Kind.ADDED)
                    .map(EntityChange::entity)
                    .filter(added -> wanted.getMappedClass().isInstance(added)
                            && wanted.getIdentifierType()
                                    .isEqual(
                                            id, edits.mapping(added).persister().getIdentifier(added, session)))
                    .findFirst()
                    .orElse(null);
        });
    }

    @Override
    public boolean afterQuery() {
        next = null;
        return attempt == Attempt.INTERRUPTED;
    }

    @Override
    public boolean insteadOfFlush() {
        if (!policy.previews() || !session.isAtRest()) {
            return false;
        }
        if (!pendingTables().isEmpty()) {
            previewer.flush();
            flushed = Flushed.JUST_NOW;
        }
        return true;
    }

    /** Tells whether code written for plain Hibernate would take some of the pending edits for written. */
    public boolean seemsFlushed() {
        return flushed != Flushed.NEVER;
    }

    /** Tells whether the running service or call has flushed. */
    public boolean hasJustFlushed() {
        return flushed == Flushed.JUST_NOW;
    }

    /** The service or call that flushed has ended. */
    public void flushIsPast() {
        flushed = flushed == Flushed.JUST_NOW ? Flushed.SINCE_THE_LAST_SAVE : flushed;
    }

    /** The pending edits have been saved or dropped. */
    public void settled() {
        flushed = Flushed.NEVER;
    }

    /** Frees the connection for a preview, or fails if a result is open that cannot be read ahead. */
    public void beforePreview() {
        streams.readToTheEnd();
        if (session.isConnectionInUse()) {
            throw screen.refusal(
                    "preview its changes while a result is still being read",
                    "Close that stream or result first, or read it into a list.");
        }
    }

    /** The session has given its connection back, and with it closed every result. */
    void connectionReleased() {
        streams.forget();
    }

    /** Hibernate is about to run a query's SQL, which also shows the tables of formulas and of native queries. */
    void beforeStatement(Sql sql) {
        Next query = next;
        if (query == null || session.isOnItsOwn()) {
            return;
        }
        next = null;
        Sources sources = sql.sources();
        Set<String> read = among(query.pending, sources);
        if (!read.isEmpty()
                || (policy.previews()
                        && ((query.isNative && flushed == Flushed.JUST_NOW)
                                || mayReadAnything(sources, query.isNative)))) {
            wouldBeStale(read);
        }
    }

    /** Plain JDBC code is about to run a query. Its results are read after it has returned, so it cannot be a preview. */
    void beforeJdbcQuery(Sql sql) {
        if (!(flushed == Flushed.JUST_NOW || policy.wouldWarn(screen)) || !session.isAtRest()) {
            return;
        }
        Set<String> pending = pendingTables();
        if (flushed == Flushed.JUST_NOW && !pending.isEmpty()) {
            throw new SaveRequiredException(
                    screen
                            + " tried to read through JDBC after a flush, which has stored nothing for that query to see. The query was not run, and the screen keeps its changes. Run the service inside unitOfWork.save(() -> ...), or the query inside unitOfWork.preview(() -> ...).");
        }
        Set<String> read = pending.isEmpty() ? pending : among(pending, sql.sources());
        if (!read.isEmpty()) {
            policy.warn(screen, read);
        }
    }

    private <R extends @Nullable Object> R run(Supplier<R> direct, Supplier<R> previewed) {
        if (attempt != Attempt.NONE || !session.isAtRest()) {
            return direct.get();
        }
        attempt = Attempt.RUNNING;
        try {
            return direct.get();
        } catch (RuntimeException failure) {
            if (attempt != Attempt.INTERRUPTED) {
                throw failure;
            }
        } finally {
            attempt = Attempt.NONE;
        }
        flushed = flushed == Flushed.NEVER ? Flushed.SINCE_THE_LAST_SAVE : flushed;
        return previewer.query(previewed);
    }

    private void wouldBeStale(Set<String> tables) {
        if (!policy.previews()) {
            policy.warn(screen, tables);
            return;
        }
        attempt = attempt == Attempt.RUNNING ? Attempt.INTERRUPTED : attempt;
        throw screen.refusal(
                "show its unsaved changes to a query that is scrolled, or was unwrapped to one of Hibernate's classes",
                "Run it inside unitOfWork.preview(...), or give it the flush mode COMMIT to read stored rows.");
    }

    /** A view or a function of the application's may read any table. In SQL that Hibernate did not write, so may any unknown name. */
    private boolean mayReadAnything(Sources sources, boolean isNative) {
        SqmFunctionRegistry builtIn = session.getFactory().getQueryEngine().getSqmFunctionRegistry();
        boolean hasUnknownNames = !database.tables().containsAll(sources.tables())
                || sources.functions().stream().anyMatch(function -> builtIn.findFunctionDescriptor(function) == null);
        return hasUnknownNames && (isNative || database.viewsAndFunctions().areAmong(sources, session));
    }

    private static Set<String> among(Set<String> pending, Sources sources) {
        return sources.tables().stream().filter(pending::contains).collect(Collectors.toSet());
    }

    private Set<String> pendingTables() {
        screen.checkHeld();
        return session.operating(() -> PendingTables.of(edits));
    }

    private record Next(Set<String> pending, boolean isNative) {}

    /** Writes the screen's pending edits in a transaction that is rolled back. */
    public interface Previewer {

        /** Runs a query in that transaction. */
        <R extends @Nullable Object> R query(Supplier<R> query);

        /** Only writes. */
        void flush();
    }
}
