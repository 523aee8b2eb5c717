package io.github.workscope.internal.transaction;

import java.util.regex.Pattern;

/** Tells by its first word what a statement does. Some statements are neither kind. */
public final class Sql {

    private static final Pattern QUERY = beginning("select|with|values|show|table");
    /** Some databases read a sequence with {@code call next value}. */
    private static final Pattern WRITE =
            beginning("insert|update|delete|merge|(?:\\{\\s*+(?:\\?\\s*+=\\s*+)?)?call(?!\\s++next\\s++value)");

    private Sql() {}

    static boolean isQuery(String sql) {
        return QUERY.matcher(sql).lookingAt();
    }

    public static boolean isWrite(String sql) {
        return WRITE.matcher(sql).lookingAt();
    }

    private static Pattern beginning(String words) {
        return Pattern.compile(
                "(?:\\s|\\(|--[^\\n]*+|/\\*.*?\\*/)*+(?:" + words + ")\\b", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    }
}
