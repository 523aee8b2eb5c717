package io.github.workscope.benchmarks.load;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.NestedExceptionUtils;

/** What a scenario saw: facts, counts of events, and broken promises. Any thread may add to it. */
final class Findings {

    private static final int VIOLATIONS_KEPT = 20;

    private final List<String> facts = new ArrayList<>();
    private final Map<String, Long> counts = new TreeMap<>();
    private final Map<String, Long> violations = new LinkedHashMap<>();
    private boolean skipped;

    @FormatMethod
    synchronized void note(String format, Object... values) {
        facts.add(String.format(Locale.ROOT, format, values));
    }

    synchronized Findings skip(String reason) {
        facts.add(reason);
        skipped = true;
        return this;
    }

    synchronized void count(String event) {
        counts.merge(event, 1L, Long::sum);
    }

    synchronized long countOf(String event) {
        return counts.getOrDefault(event, 0L);
    }

    void require(boolean kept, String violation) {
        if (!kept) {
            violate(violation);
        }
    }

    /** Records a failure that no fault excuses, and prints the first of its kind. */
    void unexpected(String step, Throwable failure) {
        String cause =
                NestedExceptionUtils.getMostSpecificCause(failure).getClass().getSimpleName();
        if (violate(step + " threw " + failure.getClass().getName() + " (root cause " + cause + ")")) {
            LogFactory.getLog(Findings.class).error(step + " failed", failure);
        }
    }

    synchronized List<String> violations() {
        return violations.entrySet().stream()
                .map(entry -> entry.getKey() + (entry.getValue() > 1 ? ", " + entry.getValue() + " times" : ""))
                .toList();
    }

    @Override
    public synchronized String toString() {
        StringBuilder text = new StringBuilder();
        facts.forEach(fact -> text.append("- ").append(fact).append('\n'));
        counts.forEach((event, count) -> text.append(String.format(Locale.ROOT, "- %s: %,d%n", event, count)));
        violations()
                .forEach(violation ->
                        text.append("- **Broken:** ").append(violation).append('\n'));
        String verdict = violations.isEmpty() ? "Passed." : "**Failed.**";
        return text.append('\n')
                .append(skipped ? "Not run." : verdict)
                .append('\n')
                .toString();
    }

    private synchronized boolean violate(String violation) {
        boolean listed = violations.size() < VIOLATIONS_KEPT || violations.containsKey(violation);
        return violations.merge(listed ? violation : "Others", 1L, Long::sum) == 1;
    }
}
