package io.github.workscope.internal.screen;

import io.github.workscope.internal.hibernate.Filters;
import io.github.workscope.internal.hibernate.ScopedSession;
import io.github.workscope.internal.registry.CleanUp;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.sql.GuardedConnection;
import io.github.workscope.internal.sql.Sql;
import io.github.workscope.internal.transaction.Database;
import io.github.workscope.internal.transaction.ReadTransaction;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Watches the statements of one session outside a save. It refuses those that write or lock, and gives the others a
 * {@link ReadTransaction} where they depend on one. That lasts until the running service ends, or else until the session can
 * give its connection back.
 */
final class Reads implements GuardedConnection.Guard {

    private final ScreenOperation screen;
    private final Database database;
    private final ScopedSession session;

    /** The last value of each transaction-local setting. What a service has loaded must be read again and saved under them. */
    private final Map<String, String> settings = new LinkedHashMap<>();

    private final Set<String> changedSettings = new LinkedHashSet<>();
    private Use use;
    private @Nullable ReadTransaction running;
    private @Nullable Filters preparedFilters;
    private boolean managerIsRunning;
    private boolean streamIsNext;

    /** Whom the statements are for. */
    private enum Use {
        /** Each stands alone. */
        SINGLE_READS,
        /** Code outside any service that has changed a setting. Nothing shows where it ends, so that is with the call on the screen. */
        CALL_WITH_SETTINGS,
        /** A service, which in plain Spring would not see the settings of earlier ones. */
        SERVICE,
        /** A service that has changed a setting itself. */
        SERVICE_WITH_SETTINGS
    }

    Reads(ScreenOperation screen, Database database, ScopedSession session, boolean inService) {
        this.screen = screen;
        this.database = database;
        this.session = session;
        this.use = inService ? Use.SERVICE : Use.SINGLE_READS;
    }

    @Override
    public void beforeStatement(String text) {
        if (managerIsRunning) {
            return;
        }
        Sql sql = new Sql(text, session.vendor());
        switch (sql.kind()) {
            case WRITE -> throw refusal("call a procedure or run an update");
            case LOCK -> throw refusal("take a lock");
            case UNNAMED_SETTING -> throw refusal("change a setting whose name is not a literal");
            case SETTING -> beforeSetting(sql.settings());
            case QUERY -> {
                if (streamIsNext
                        || database.preparesTransactions()
                        || appliesSettings()
                        || sql.mentions(database.tablesReadOnlyInTransactions())) {
                    begin();
                }
            }
        }
        streamIsNext = false;
    }

    @Override
    public RuntimeException refusal(String action) {
        return WriteGuard.saveRequired(screen, action);
    }

    /** Lets the application prepare a transaction now, if it does so. A filter must be on before a query is written. */
    void prepare() {
        if (database.preparesTransactions() && !managerIsRunning) {
            begin();
        }
    }

    void serviceBegan() {
        if (use == Use.SINGLE_READS) {
            use = Use.SERVICE;
        }
    }

    void serviceEnded() {
        streamIsNext = false;
        if (use != Use.CALL_WITH_SETTINGS) {
            use = Use.SINGLE_READS;
        }
    }

    /** The next query gives a stream, which a driver fetches bit by bit only inside a transaction. */
    void expectStream() {
        streamIsNext = true;
    }

    /** Tells whether the session must keep its connection although no statement is using it. */
    boolean needsConnection() {
        return managerIsRunning || (running != null && use != Use.SINGLE_READS);
    }

    /** Ends the running transaction, if any. A failure to do so loses nothing, since it has stored nothing. */
    void end() {
        ReadTransaction ending = running;
        if (ending == null || managerIsRunning) {
            return;
        }
        managerIsRunning = true;
        try {
            CleanUp.all(() -> rememberSettings(ending.connection()), ending::rollBack);
        } catch (RuntimeException e) {
            LogFactory.getLog(Reads.class).debug(screen + " could not end a read transaction cleanly", e);
        } finally {
            running = null;
            managerIsRunning = false;
            changedSettings.clear();
            keepPreparedFilters();
        }
    }

    /** The last caller is leaving the screen. */
    void callEnded() {
        streamIsNext = false;
        use = Use.SINGLE_READS;
    }

    /** A save's transaction has begun. */
    void saveBegan() {
        notePreparedFilters();
        if (!settings.isEmpty()) {
            applySettings(session.getJdbcCoordinator().getLogicalConnection().getPhysicalConnection());
        }
    }

    /** The application may turn its filters off when a transaction ends. The next query would then be written without them. */
    void keepPreparedFilters() {
        if (preparedFilters != null) {
            preparedFilters.addTo(session);
            preparedFilters = null;
        }
    }

    private void beforeSetting(Set<String> names) {
        if (!session.vendor().hasLocalSettings()) {
            throw refusal("change a setting");
        }
        begin();
        changedSettings.addAll(names);
        use = use == Use.SERVICE || use == Use.SERVICE_WITH_SETTINGS
                ? Use.SERVICE_WITH_SETTINGS
                : Use.CALL_WITH_SETTINGS;
    }

    private void begin() {
        if (running != null) {
            return;
        }
        managerIsRunning = true;
        try {
            ReadTransaction begun = new ReadTransaction(screen, database, session);
            running = begun;
            notePreparedFilters();
            if (appliesSettings()) {
                applySettings(begun.connection());
            }
        } finally {
            managerIsRunning = false;
        }
    }

    private boolean appliesSettings() {
        return use != Use.SERVICE && !settings.isEmpty();
    }

    private void notePreparedFilters() {
        preparedFilters = database.preparesTransactions() ? Filters.of(session) : null;
    }

    private void applySettings(Connection connection) {
        try {
            session.vendor().applySettings(connection, settings);
        } catch (SQLException e) {
            throw session.getJdbcServices()
                    .getSqlExceptionHelper()
                    .convert(e, "could not apply a service's settings again");
        }
    }

    private void rememberSettings(Connection connection) {
        try {
            settings.putAll(session.vendor().readSettings(connection, changedSettings));
        } catch (SQLException e) {
            throw session.getJdbcServices().getSqlExceptionHelper().convert(e, "could not read a service's settings");
        }
    }
}
