package io.github.workscope.internal.sql;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a query reads from, as far as its text shows. Every name is in lower case, without quotes or schema. */
public record Sources(Set<String> tables, Set<String> functions) {

    private static final Set<String> AFTER_FROM = Set.of(
            "select",
            "where",
            "group",
            "having",
            "window",
            "order",
            "limit",
            "offset",
            "fetch",
            "for",
            "union",
            "intersect",
            "except",
            "values",
            ";");

    /** The words that a parenthesis can follow, other than the names of functions. */
    private static final Set<String> SYNTAX = Set.of(
            "from",
            "join",
            "on",
            "using",
            "lateral",
            "and",
            "or",
            "not",
            "in",
            "exists",
            "any",
            "some",
            "all",
            "as",
            "by",
            "case",
            "when",
            "then",
            "else",
            "distinct",
            "between",
            "like",
            "over",
            "filter",
            "row");

    static Sources of(List<String> tokens) {
        Sources sources = new Sources(new HashSet<>(), new HashSet<>());
        Deque<Boolean> outer = new ArrayDeque<>();
        boolean inFrom = false;
        boolean tableIsNext = false;
        for (int i = 0; i < tokens.size(); i++) {
            String token = tokens.get(i);
            String next = i + 1 < tokens.size() ? tokens.get(i + 1) : "";
            if (token.equals("(")) {
                outer.push(inFrom);
                inFrom = tableIsNext;
            } else if (token.equals(")")) {
                inFrom = !outer.isEmpty() && outer.pop();
                tableIsNext = false;
            } else if (AFTER_FROM.contains(token)
                    && !(i > 0 && tokens.get(i - 1).equals("."))) {
                inFrom = false;
                tableIsNext = false;
            } else if (token.equals("from")
                    || token.equals("join")
                    || token.equals("table")
                    || (token.equals(",") && inFrom)) {
                inFrom = true;
                tableIsNext = true;
            } else if (isName(token)
                    && !next.equals(".")
                    && (!SYNTAX.contains(token) || (tableIsNext && token.equals("filter")))
                    && !token.equals("only")) {
                if (next.equals("(") && !isTypeOrAlias(tokens, i)) {
                    sources.functions.add(Tokens.unquoted(token));
                } else if (tableIsNext) {
                    sources.tables.add(Tokens.unquoted(token));
                }
                tableIsNext = false;
            }
        }
        return sources;
    }

    /** As in {@code cast(x as numeric(9, 2))}, {@code x::varchar(9)} and {@code (...) as t(a, b)}. */
    private static boolean isTypeOrAlias(List<String> tokens, int at) {
        return (at > 0 && tokens.get(at - 1).equals("as"))
                || (at > 1
                        && tokens.get(at - 1).equals(":")
                        && tokens.get(at - 2).equals(":"));
    }

    private static boolean isName(String token) {
        return Character.isLetter(token.charAt(0)) || "_\"`".indexOf(token.charAt(0)) >= 0;
    }
}
