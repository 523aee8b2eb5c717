package io.github.workscope.internal.sql;

import io.github.workscope.internal.vendor.Vendor;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What some SQL would do, as far as its text shows. It may hold several statements. */
public final class Sql {

    private static final Set<String> QUERIES =
            Set.of("select", "with", "values", "table", "show", "explain", "describe", "desc");
    private static final Set<String> LOCK_HINTS = Set.of("updlock", "xlock", "holdlock");
    private static final Pattern LOCK_FUNCTION = Pattern.compile("pg_(try_)?advisory_(xact_)?lock(_shared)?|get_lock");
    private static final Set<String> WRITE_FUNCTIONS =
            Set.of("setval", "pg_notify", "lo_create", "lo_creat", "lo_from_bytea", "lo_import", "lo_put", "lo_unlink");
    private static final Pattern MAY_SET = Pattern.compile("set_config|local", Pattern.CASE_INSENSITIVE);

    /** An application's function with such a name most likely makes a setting. */
    private static final Pattern SETTER = Pattern.compile("set_(?!bit$|byte$|masklen$)\\w+");

    private static final Pattern NAME = Pattern.compile("[\\w.$]+");

    /** In rising order of what is at stake. */
    public enum Kind {
        /** It only reads. */
        QUERY,
        /** It changes settings, such as those that row security reads, and names each in its text. */
        SETTING,
        /** It changes a setting that cannot be told from its text. */
        UNNAMED_SETTING,
        /** It takes a lock. */
        LOCK,
        /** It writes, or is not known not to. */
        WRITE
    }

    private final List<String> tokens;
    private final Set<String> settings = new LinkedHashSet<>();
    private Kind kind = Kind.QUERY;

    /** Reads SQL as a database of that vendor would. */
    public Sql(String text, Vendor vendor) {
        this.tokens = Tokens.of(text, vendor);
        boolean atStart = true;
        for (int i = 0; i < tokens.size(); i++) {
            String token = tokens.get(i);
            if (token.equals(";")) {
                atStart = true;
            } else if (!atStart) {
                inspect(i);
            } else if (!token.equals("(") && !token.equals("{")) {
                begin(i);
                atStart = false;
            }
        }
    }

    /** Returns the names of the settings that some SQL changes. It is quick for the usual statement, which changes none. */
    public static Set<String> settingsIn(String text, Vendor vendor) {
        return MAY_SET.matcher(text).find() ? new Sql(text, vendor).settings : Set.of();
    }

    /** The most that any of its statements does. */
    public Kind kind() {
        return kind;
    }

    /** The names of the settings that it changes. */
    public Set<String> settings() {
        return settings;
    }

    /** What it reads from. */
    public Sources sources() {
        return Sources.of(tokens);
    }

    /** Tells whether it has one of some names, given in lower case and without quotes. */
    public boolean mentions(Set<String> names) {
        return !names.isEmpty() && tokens.stream().anyMatch(token -> names.contains(Tokens.unquoted(token)));
    }

    /** Tells whether a select list has a star. */
    public boolean selectsEveryColumn() {
        return IntStream.range(1, tokens.size()).anyMatch(i -> is(i, "*") && (is(i + 1, "from") || is(i + 1, ",")));
    }

    private void begin(int i) {
        if (is(i, "set") && is(i + 1, "local")) {
            localSetting(i + 2);
        } else if (!QUERIES.contains(tokens.get(i)) && !(is(i, "call") && is(i + 1, "next") && is(i + 2, "value"))) {
            raise(Kind.WRITE);
        }
    }

    private void inspect(int i) {
        String token = tokens.get(i);
        if (is(i + 1, "(") && token.equals("set_config")) {
            setting(
                    token(i + 2).startsWith("'") && is(i + 3, ",")
                            ? token(i + 2).substring(1)
                            : "");
        } else if (is(i + 1, "(") && !is(i - 1, "from") && SETTER.matcher(token).matches()) {
            raise(Kind.UNNAMED_SETTING);
        } else if (is(i + 1, "(") && LOCK_FUNCTION.matcher(token).matches()) {
            raise(Kind.LOCK);
        } else if (is(i + 1, "(") && WRITE_FUNCTIONS.contains(token)) {
            raise(Kind.WRITE);
        } else if (!is(i - 1, ".") && !is(i - 1, "as") && !is(i - 1, ":")) {
            keyword(i);
        }
    }

    private void keyword(int i) {
        boolean locks = is(i, "for")
                && (is(i + 1, "update")
                        || is(i + 1, "share")
                        || is(i + 1, "key")
                        || (is(i + 1, "no") && is(i + 2, "key")));
        if (locks || (is(i, "lock") && is(i + 1, "in")) || LOCK_HINTS.contains(tokens.get(i))) {
            raise(Kind.LOCK);
        } else if (is(i, "into") || (is(i, "delete") && is(i + 1, "from")) || (is(i, "update") && isFollowedBySet(i))) {
            raise(Kind.WRITE);
        }
    }

    /** Tells the start of an update from a column of that name, and from a lock clause. */
    private boolean isFollowedBySet(int i) {
        int next = i + 1;
        while (next < tokens.size() && !is(next, "set") && !is(next, "from") && !is(next, ";")) {
            next++;
        }
        return is(next, "set");
    }

    private void localSetting(int start) {
        if (is(start, "time") && is(start + 1, "zone")) {
            setting("timezone");
        } else if (is(start, "role")) {
            setting("role");
        } else {
            StringBuilder name = new StringBuilder(Tokens.unquoted(token(start)));
            int next = start + 1;
            for (; is(next, "."); next += 2) {
                name.append('.').append(Tokens.unquoted(token(next + 1)));
            }
            setting(is(next, "=") || is(next, "to") ? name.toString() : "");
        }
    }

    private void setting(String name) {
        if (NAME.matcher(name).matches()) {
            settings.add(name);
            raise(Kind.SETTING);
        } else {
            raise(Kind.UNNAMED_SETTING);
        }
    }

    private void raise(Kind least) {
        kind = least.compareTo(kind) > 0 ? least : kind;
    }

    private boolean is(int i, String expected) {
        return token(i).equals(expected);
    }

    private String token(int i) {
        return i >= 0 && i < tokens.size() ? tokens.get(i) : "";
    }
}
