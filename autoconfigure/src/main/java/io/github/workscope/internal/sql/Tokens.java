package io.github.workscope.internal.sql;

import io.github.workscope.internal.vendor.Vendor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits SQL into words in lower case, punctuation and quoted text, and drops its comments. Quoted text keeps its opening
 * quote, so that it is never taken for a keyword.
 */
final class Tokens {

    private static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$(?:[A-Za-z_]\\w*)?\\$");

    private final String sql;
    private final boolean likeMySql;
    private final List<String> tokens = new ArrayList<>();
    private int at;

    private Tokens(String sql, boolean likeMySql) {
        this.sql = sql;
        this.likeMySql = likeMySql;
    }

    static List<String> of(String sql, Vendor vendor) {
        Tokens reader = new Tokens(sql, vendor.readsSqlLikeMySql());
        while (reader.at < sql.length()) {
            reader.next();
        }
        return reader.tokens;
    }

    static String unquoted(String token) {
        return token.startsWith("\"") || token.startsWith("`")
                ? token.substring(1).toLowerCase(Locale.ROOT)
                : token;
    }

    private void next() {
        char first = sql.charAt(at);
        if (Character.isWhitespace(first)) {
            at++;
        } else if (sql.startsWith("--", at) || (likeMySql && first == '#')) {
            skipPast("\n");
        } else if (sql.startsWith("/*", at)) {
            skipComment();
        } else if (first == '\'' || first == '"' || first == '`') {
            quoted(first, likeMySql && first != '`');
        } else if (Character.isLetterOrDigit(first) || first == '_') {
            word();
        } else if (first != '$' || likeMySql || !skipDollarQuote()) {
            tokens.add(String.valueOf(first));
            at++;
        }
    }

    private void word() {
        int start = at;
        while (at < sql.length() && (Character.isLetterOrDigit(sql.charAt(at)) || "_$".indexOf(sql.charAt(at)) >= 0)) {
            at++;
        }
        String word = sql.substring(start, at).toLowerCase(Locale.ROOT);
        if (word.equals("e") && sql.startsWith("'", at)) {
            quoted('\'', true);
        } else {
            tokens.add(word);
        }
    }

    private void quoted(char quote, boolean backslashEscapes) {
        int start = at++;
        while (at < sql.length()) {
            boolean doubled = sql.charAt(at) == quote && at + 1 < sql.length() && sql.charAt(at + 1) == quote;
            if (sql.charAt(at) == quote && !doubled) {
                break;
            }
            at += doubled || (backslashEscapes && sql.charAt(at) == '\\') ? 2 : 1;
        }
        tokens.add(sql.substring(start, Math.min(at++, sql.length())));
    }

    private boolean skipDollarQuote() {
        Matcher opening = DOLLAR_QUOTE.matcher(sql).region(at, sql.length());
        if (!opening.lookingAt()) {
            return false;
        }
        at = opening.end();
        skipPast(opening.group());
        tokens.add("'");
        return true;
    }

    /** Comments nest in standard SQL. In MySQL they do not, and one that begins with an exclamation mark is run. */
    private void skipComment() {
        if (likeMySql && (sql.startsWith("/*!", at) || sql.startsWith("/*M!", at))) {
            skipPast("!");
            return;
        }
        at += 2;
        for (int depth = 1; depth > 0 && at < sql.length(); at++) {
            if (sql.startsWith("*/", at)) {
                depth--;
                at++;
            } else if (!likeMySql && sql.startsWith("/*", at)) {
                depth++;
                at++;
            }
        }
    }

    private void skipPast(String end) {
        int found = sql.indexOf(end, at);
        at = found < 0 ? sql.length() : found + end.length();
    }
}
