package io.github.workscope.internal.reads;

import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.sql.Sql;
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

    /** The names of all that it has changed, including those that restrict no rows. */
    private final Set<String> changedNames = new HashSet<>();

    /** The names among those that it has emptied again. */
    private final Set<String> cleared = new HashSet<>();

    /** The names that its last statement changed. */
    private final Set<String> unread = new HashSet<>();

    /** The values that remembered ones stand in for at the moment. */
    private final Map<String, String> replaced = new HashMap<>();

    private RememberedSettings.Agreement agreement = RememberedSettings.Agreement.SAME;
    private boolean listenerMakesSettings;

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
            disagree(RememberedSettings.Agreement.OTHER_NAMES);
        }
        changed(changed);
    }

    /** Reads the settings that the application has made in the running transaction, as its next statement would find them. */
    Map<String, String> current() {
        readChanged();
        Map<String, String> values = new HashMap<>(read(changedNames));
        values.replaceAll(replaced::getOrDefault);
        return values;
    }

    /** Makes settings in a transaction that takes the place of the one in which the application made them. */
    void makeAgain(Map<String, String> values) {
        if (!values.isEmpty()) {
            write(values);
            changed(values.keySet());
            readChanged();
        }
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
                    disagree(RememberedSettings.Agreement.OTHER_VALUES);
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
            disagree(RememberedSettings.Agreement.OTHER_NAMES);
        }
        remembered.putAll(made);
        made.clear();
        cleared.clear();
        changedNames.clear();
        unread.clear();
        replaced.clear();
    }

    RememberedSettings remembered() {
        Map<String, String> all = new HashMap<>(remembered);
        all.putAll(made);
        return new RememberedSettings(all, agreement);
    }

    void remember(RememberedSettings settings) {
        remembered.putAll(settings.values());
        disagree(settings.agreement());
    }

    private void changed(Set<String> names) {
        changedNames.addAll(names);
        names.stream().filter(session.vendor()::restrictsRows).forEach(unread::add);
    }

    private void apply() {
        if (!replaced.isEmpty()) {
            return;
        }
        Map<String, String> missing = new HashMap<>(remembered);
        missing.putAll(made);
        Set<String> names = new TreeSet<>(missing.keySet());
        missing.keySet().removeIf(name -> made.containsKey(name) && !cleared.contains(name));
        boolean certain =
                agreement == RememberedSettings.Agreement.SAME && madeTheSame() && missing.size() == names.size();
        if (agreement == RememberedSettings.Agreement.OTHER_VALUES || !(missing.isEmpty() || certain)) {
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

    private void disagree(RememberedSettings.Agreement least) {
        agreement = least.compareTo(agreement) > 0 ? least : agreement;
    }

    private Map<String, String> read(Set<String> names) {
        return session.onConnection(
                "could not read a service's settings",
                connection -> session.vendor().readSettings(connection, names));
    }

    private void write(Map<String, String> values) {
        session.useConnection(
                "could not make a service's settings again",
                connection -> session.vendor().applySettings(connection, values));
    }
}
