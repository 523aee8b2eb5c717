package io.github.workscope.mappings;

import io.github.workscope.SaveConflictException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.NestedExceptionUtils;

/** Ends a trial that did not simply pass. Findings of the same severity and kind are taken for the same fault. */
final class Finding extends RuntimeException {

    enum Severity {
        /** Wrong data, and no error. */
        SILENT,
        /** An error where plain Hibernate succeeds. */
        LOUD,
        /** A documented refusal. */
        REFUSED,
        /** The script proves nothing, because plain Hibernate does not get it right. */
        SKIPPED;

        boolean fails() {
            return this == SILENT || this == LOUD;
        }
    }

    private static final int FRAMES = 5;
    private static final int MARIADB_DUPLICATE_KEY = 1062;

    final Severity severity;
    final String kind;
    final transient List<String> details;

    Finding(Severity severity, String kind, List<String> details) {
        this(severity, kind, details, null);
    }

    Finding(Severity severity, String kind, List<String> details, Throwable cause) {
        super(kind, cause, false, false);
        this.severity = severity;
        this.kind = kind;
        this.details = details;
    }

    static void silentUnlessEmpty(String kind, List<String> differences) {
        if (!differences.isEmpty()) {
            throw new Finding(Severity.SILENT, kind, differences);
        }
    }

    /** Classes what the screen threw during a phase of the check. */
    static Finding thrown(String phase, Throwable failure, boolean documented) {
        if (failure instanceof Finding finding) {
            return finding;
        }
        if (documented) {
            return new Finding(Severity.REFUSED, summary(failure), trace(failure));
        }
        return new Finding(Severity.LOUD, phase + " throws " + summary(failure), trace(failure));
    }

    static boolean isDuplicateKey(Throwable failure) {
        return NestedExceptionUtils.getMostSpecificCause(failure) instanceof SQLException sql
                && ("23505".equals(sql.getSQLState()) || sql.getErrorCode() == MARIADB_DUPLICATE_KEY);
    }

    /** Names the root cause, without the names and numbers that differ between shapes and scripts. */
    static String summary(Throwable failure) {
        Throwable root = NestedExceptionUtils.getMostSpecificCause(failure);
        if (root instanceof SQLException sql) {
            return "SQL state " + sql.getSQLState();
        }
        String message = root instanceof SaveConflictException
                ? ""
                : String.valueOf(root.getMessage())
                        .lines()
                        .findFirst()
                        .orElse("")
                        .replaceAll(
                                "io\\.github\\.workscope\\.mappings\\S*|'[^']*'|\\[.*|\\b(Root|Child|Tag|Part|Detail|Line|Leaf|Target)\\b|\\S*\\d\\S*",
                                "_");
        return root.getClass().getSimpleName() + " " + message.substring(0, Math.min(110, message.length()));
    }

    static List<String> trace(Throwable failure) {
        List<String> lines = new ArrayList<>();
        Throwable root = NestedExceptionUtils.getMostSpecificCause(failure);
        if (root != failure) {
            lines.add(failure.toString());
        }
        lines.add(root.toString());
        List<StackTraceElement> frames = List.of(root.getStackTrace());
        Stream.concat(
                        frames.stream().limit(FRAMES),
                        frames.stream()
                                .skip(FRAMES)
                                .filter(frame -> frame.getClassName().startsWith("io.github.workscope.internal"))
                                .limit(FRAMES))
                .forEach(frame -> lines.add("  at " + frame));
        return lines;
    }

    boolean isLike(Finding other) {
        return other != null && severity == other.severity && kind.equals(other.kind);
    }
}
