package io.github.workscope.internal.reads;

import io.github.workscope.SaveRequiredException;
import io.github.workscope.internal.hibernate.Filters;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.registry.CleanUp;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.sql.GuardedConnection;
import io.github.workscope.internal.sql.Sql;
import io.github.workscope.internal.transaction.Database;
import io.github.workscope.internal.transaction.ReadTransaction;
import io.github.workscope.internal.transaction.RealTransaction;
import java.sql.Connection;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Watches the statements of one session. Outside a save it refuses those that write or lock, and gives the others a
 * {@link ReadTransaction} where they depend on one. That lasts until the running service ends, or else until the session can
 * give its connection back.
 */
public final class Reads implements GuardedConnection.Guard {

    private final ScreenOperation screen;
    private final Database database;
    private final ScreenSession session;
    private final ServiceSettings settings;
    private final DraftQueries queries;
    private final Consumer<String> jdbcStatements;
    private Phase phase = Phase.OUTSIDE_A_SAVE;
    private Span span = Span.STATEMENT;
    private boolean inService;
    private boolean streamIsNext;
    private @Nullable ReadTransaction running;
    private @Nullable Filters preparedFilters;
    private Map<String, String> carried = Map.of();

    /** Whose statements the session is running. */
    private enum Phase {
        /** The application's or the session's, in a read transaction or in none. */
        OUTSIDE_A_SAVE,
        /** Those of the manager and its listeners, while it begins a transaction or ends a read transaction. */
        MANAGER,
        /** A save's, in its own transaction. */
        SAVE
    }

    /** How long the running read transaction lasts. */
    private enum Span {
        /** While a result is open, and to the end of a running service. */
        STATEMENT,
        /** To the end of the service that it was prepared for. It closes that service's results, as Spring would. */
        SERVICE,
        /** To the end of the call on the screen, because nothing shows where the code that made a setting ends. */
        CALL
    }

    /** @param jdbcStatements is shown each statement of plain JDBC code that may run */
    public Reads(
            ScreenOperation screen,
            Database database,
            ScreenSession session,
            DraftQueries queries,
            Consumer<String> jdbcStatements,
            boolean inService) {
        this.jdbcStatements = jdbcStatements;
        this.queries = queries;
        this.screen = screen;
        this.database = database;
        this.session = session;
        this.settings = new ServiceSettings(screen, session);
        this.inService = inService;
    }

    /** Plain JDBC code is about to run a statement. */
    @Override
    public void beforeStatement(String text) {
        beforeStatement(text, queries::beforeJdbcQuery);
        jdbcStatements.accept(text);
    }

    /** Hibernate is about to run a statement. */
    public void beforeSessionStatement(String text) {
        beforeStatement(text, queries::beforeStatement);
    }

    private void beforeStatement(String text, Consumer<Sql> beforeQuery) {
        if (phase == Phase.SAVE) {
            settings.beforeStatement(
                    session.vendor().hasLocalSettings() ? Sql.settingsIn(text, session.vendor()) : Set.of());
        } else if (phase == Phase.OUTSIDE_A_SAVE) {
            Sql sql = new Sql(text, session.vendor());
            if (sql.kind() == Sql.Kind.QUERY) {
                beforeQuery.accept(sql);
            }
            check(sql);
            if (running != null) {
                settings.beforeStatement(sql.settings());
            }
            streamIsNext = false;
        }
    }

    /** Whoever runs a query as an update means it to write, as through a function. */
    @Override
    public void beforeUpdate(String text) {
        if (phase == Phase.OUTSIDE_A_SAVE && new Sql(text, session.vendor()).kind() == Sql.Kind.QUERY) {
            throw refusal("run a JDBC update");
        }
    }

    @Override
    public void beforeWriteOrControl() {
        if (phase != Phase.SAVE) {
            throw refusal("run a JDBC update");
        }
    }

    /** Returns the connection that the session is to use. Listeners get that one, so only there do their statements show. */
    public Connection watchingListeners(Connection fetched) {
        if (!database.preparesTransactions() || !session.vendor().hasLocalSettings()) {
            return fetched;
        }
        return GuardedConnection.closeable(fetched, sql -> {
            if (phase == Phase.MANAGER) {
                settings.beforeManagersStatement(new Sql(sql, session.vendor()));
            }
        });
    }

    /** Lets the application prepare a transaction now, if it does so. A filter must be on before a query is written. */
    public void prepare() {
        if (phase == Phase.OUTSIDE_A_SAVE && database.preparesTransactions() && running == null) {
            begin();
            span = inService && !streamIsNext ? Span.SERVICE : span;
        }
    }

    public void serviceBegan() {
        inService = true;
    }

    /** Returns whether the service's results must be closed. */
    public boolean serviceEnded() {
        inService = false;
        streamIsNext = false;
        return span == Span.SERVICE;
    }

    /** The next query gives a stream, which a driver fetches bit by bit only inside a transaction. */
    public void expectStream() {
        streamIsNext = true;
    }

    /** The last caller is leaving the screen. */
    public void callEnded() {
        streamIsNext = false;
    }

    /** Tells whether the session must keep its connection although no statement is using it. */
    public boolean needsConnection() {
        return phase == Phase.MANAGER || (running != null && (inService || span == Span.CALL));
    }

    /** Ends the running read transaction, if any. A failure to do so loses nothing, since it has stored nothing. */
    private void end() {
        ReadTransaction ending = running;
        if (ending == null || phase == Phase.MANAGER) {
            return;
        }
        phase = Phase.MANAGER;
        try {
            CleanUp.all(settings::readChanged, ending::rollBack);
        } catch (RuntimeException e) {
            LogFactory.getLog(Reads.class).debug(screen + " could not end a read transaction cleanly", e);
        } finally {
            running = null;
            span = Span.STATEMENT;
            transactionEnded();
        }
    }

    /**
     * A preview is about to end the running read transaction, in the middle of the code that made its settings. Returns the
     * action that makes them again afterwards.
     */
    public Runnable suspend() {
        Span interrupted = span;
        Map<String, String> made = running == null ? Map.of() : settings.current();
        carried = made;
        streamIsNext = false;
        return () -> {
            carried = Map.of();
            if (!made.isEmpty()) {
                begin();
                span = interrupted;
                settings.makeAgain(made);
            }
        };
    }

    /** Makes the settings of the suspended transaction in the preview's. */
    public void carryOver() {
        settings.makeAgain(carried);
    }

    /** The session is about to give its connection back. */
    public void beforeRelease() {
        queries.connectionReleased();
        end();
    }

    /** Has the manager begin a save's transaction. Call {@link #transactionEnded} afterwards, even if that fails. */
    public RealTransaction beginSave(Supplier<RealTransaction> begin) {
        end();
        phase = Phase.MANAGER;
        RealTransaction begun = begin.get();
        phase = Phase.SAVE;
        notePreparedFilters();
        return begun;
    }

    /** The settings that services have made so far. */
    public RememberedSettings rememberedSettings() {
        return settings.remembered();
    }

    /** Takes over the settings that services made before the screen was resumed. */
    public void remember(RememberedSettings earlier) {
        settings.remember(earlier);
    }

    /** A save is about to commit. */
    public void beforeCommit() {
        settings.readChanged();
    }

    /** The application may turn its filters off when a transaction ends. The next query would then be written without them. */
    public void transactionEnded() {
        phase = Phase.OUTSIDE_A_SAVE;
        settings.transactionEnded();
        if (preparedFilters != null) {
            preparedFilters.addTo(session);
            preparedFilters = null;
        }
    }

    private void check(Sql sql) {
        switch (sql.kind()) {
            case WRITE -> throw refusal("call a procedure or run an update");
            case LOCK -> throw refusal("take a lock");
            case UNNAMED_SETTING ->
                throw refusal(
                        "change a setting that is not named by a literal, which a TransactionExecutionListener may do,");
            case SETTING -> {
                if (!session.vendor().hasLocalSettings()) {
                    throw refusal("change a setting");
                }
                prepareLate();
                begin();
                span = inService && span != Span.CALL ? Span.SERVICE : Span.CALL;
            }
            case QUERY -> {
                prepareLate();
                if (streamIsNext || settings.areNeeded() || sql.mentions(database.tablesReadOnlyInTransactions())) {
                    begin();
                }
            }
        }
    }

    /** The statement has been written already, with the filters that were on then. */
    private void prepareLate() {
        if (running == null && database.preparesTransactions()) {
            Filters before = Filters.of(session);
            prepare();
            if (!before.equals(Filters.of(session))) {
                throw screen.refusal(
                        "run a statement that was written before its transaction changed the filters",
                        "Run it again, or read inside a @Transactional method.");
            }
        }
    }

    private void begin() {
        if (running == null) {
            phase = Phase.MANAGER;
            try {
                running = new ReadTransaction(screen, database, session);
                notePreparedFilters();
            } finally {
                phase = Phase.OUTSIDE_A_SAVE;
            }
        }
    }

    private void notePreparedFilters() {
        preparedFilters = database.preparesTransactions() ? Filters.of(session) : null;
    }

    private SaveRequiredException refusal(String action) {
        return screen.saveRequired(action);
    }
}
