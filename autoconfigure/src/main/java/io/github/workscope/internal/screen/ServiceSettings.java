package io.github.workscope.internal.screen;

import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.sql.Sql;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The transaction-local settings that a screen's services have made, such as a tenant for row security. In plain Spring a
 * service's lazy loads and writes happen inside its transaction. In a screen they come later, so the settings are made again
 * for those, and for nothing that the application runs itself. Where that would take a guess, they are refused.
 */
final class ServiceSettings {

    private final ScreenOperation screen;
    private final ScreenSession session;

    /** What ended transactions have made. */
    private final Map<String, String> remembered = new HashMap<>();

    /** What the running transaction has made. */
    private final Map<String, String> made = new HashMap<>();

    /** The names among those that it has emptied again. */
    private final Set<String> cleared = new HashSet<>();

    /** The names that its last statement changed. */
    private final Set<String> unread = new HashSet<>();

    /** The values that remembered ones stand in for at the moment. */
    private final Map<String, String> replaced = new HashMap<>();

    private Agreement agreement = Agreement.SAME;
    private boolean listenerMakesSettings;

    /** How the transactions that made settings compare. */
    private enum Agreement {
        /** They all made the same. */
        SAME,
        /** Some statements ran without a setting that others had, so neither can stand for both. */
        OTHER_NAMES,
        /** One setting has had two values, so the screen may hold rows of two tenants. */
        OTHER_VALUES
    }

    ServiceSettings(ScreenOperation screen, ScreenSession session) {
        this.screen = screen;
        this.session = session;
    }

    /** Tells whether the next statement needs a transaction, to be run under remembered settings. */
    boolean areNeeded() {
        // A listener's settings decide what is loaded. A service's may still matter to a trigger.
        return !(remembered.isEmpty() && cleared.isEmpty())
                && (listenerMakesSettings ? session.isWriting() : session.isOnItsOwn());
    }

    /** The manager or one of its listeners is about to run a statement. */
    void beforeManagersStatement(Sql sql) {
        listenerMakesSettings |= sql.kind() == Sql.Kind.UNNAMED_SETTING
                || sql.settings().stream().anyMatch(session.vendor()::restrictsRows);
    }

    /** A statement is about to run in a transaction, and to change some settings. */
    void beforeStatement(Set<String> changed) {
        readChanged();
        if (areNeeded()) {
            apply();
        } else if (!replaced.isEmpty()) {
            write(replaced);
            replaced.clear();
        }
        if (changed.isEmpty() && !cleared.isEmpty() && !session.isOnItsOwn()) {
            disagree(Agreement.OTHER_NAMES);
        }
        changed.stream().filter(session.vendor()::restrictsRows).forEach(unread::add);
    }

    /** Reads what the last statement has set. It cannot wait for the end, since an error would abort the transaction. */
    void readChanged() {
        if (unread.isEmpty()) {
            return;
        }
        Set<String> names = Set.copyOf(unread);
        unread.clear();
        read(names).forEach((name, value) -> {
            if (!value.isEmpty()) {
                if (!value.equals(made.getOrDefault(name, value))
                        || !value.equals(remembered.getOrDefault(name, value))) {
                    disagree(Agreement.OTHER_VALUES);
                }
                made.put(name, value);
                cleared.remove(name);
            } else if (made.containsKey(name)) {
                cleared.add(name);
            }
        });
    }

    void transactionEnded() {
        if (!madeTheSame()) {
            disagree(Agreement.OTHER_NAMES);
        }
        remembered.putAll(made);
        made.clear();
        cleared.clear();
        unread.clear();
        replaced.clear();
    }

    private void apply() {
        if (!replaced.isEmpty()) {
            return;
        }
        Map<String, String> missing = new HashMap<>(remembered);
        missing.putAll(made);
        Set<String> names = new TreeSet<>(missing.keySet());
        missing.keySet().removeIf(name -> made.containsKey(name) && !cleared.contains(name));
        boolean certain = agreement == Agreement.SAME && madeTheSame() && missing.size() == names.size();
        if (agreement == Agreement.OTHER_VALUES || !(missing.isEmpty() || certain)) {
            throw screen.refusal(
                    "load lazily, refresh or write, because its services have made different values or sets of the settings "
                            + names,
                    "Give each tenant a screen of its own, and make the settings in a TransactionExecutionListener's afterBegin.");
        }
        Map<String, String> present = read(missing.keySet());
        if (listenerMakesSettings) {
            present.values().removeIf(value -> !value.isEmpty());
            missing.keySet().retainAll(present.keySet());
        }
        if (!missing.isEmpty()) {
            replaced.putAll(present);
            write(missing);
        }
    }

    private boolean madeTheSame() {
        return made.isEmpty() || remembered.isEmpty() || made.equals(remembered);
    }

    private void disagree(Agreement least) {
        agreement = least.compareTo(agreement) > 0 ? least : agreement;
    }

    private Map<String, String> read(Set<String> names) {
        try {
            return session.vendor().readSettings(session.physicalConnection(), names);
        } catch (SQLException e) {
            throw session.getJdbcServices().getSqlExceptionHelper().convert(e, "could not read a service's settings");
        }
    }

    private void write(Map<String, String> values) {
        try {
            session.vendor().applySettings(session.physicalConnection(), values);
        } catch (SQLException e) {
            throw session.getJdbcServices()
                    .getSqlExceptionHelper()
                    .convert(e, "could not make a service's settings again");
        }
    }
}
