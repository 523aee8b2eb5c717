package io.github.workscope.mappings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Counts results, and keeps the shortest example for each kind of finding and shape. Threads share it. */
final class Report {

    private static final class Group {
        int count;
        final Set<Check> checks = new TreeSet<>();
        final Set<String> variants = new TreeSet<>();
        List<String> example;
    }

    private final Map<Finding.Severity, Map<String, Map<String, Group>>> groups = new TreeMap<>();
    private final long started = System.nanoTime();
    private long written = started;
    private int scripts;
    private long scriptNanos;

    synchronized void countScript(long nanos) {
        scripts++;
        scriptNanos += nanos;
    }

    /** Returns how many findings the group has now. */
    synchronized int count(Case source, Finding finding) {
        Group group = group(source, finding);
        group.checks.add(source.check());
        group.variants.add(source.application().variant.toString());
        return ++group.count;
    }

    synchronized void offer(Case source, Finding finding, List<String> example) {
        Group group = group(source, finding);
        if (group.example == null || example.size() < group.example.size()) {
            group.example = example;
        }
    }

    private Group group(Case source, Finding finding) {
        return groups.computeIfAbsent(finding.severity, key -> new TreeMap<>())
                .computeIfAbsent(finding.kind, key -> new TreeMap<>())
                .computeIfAbsent(source.shape().name, key -> new Group());
    }

    synchronized int total(Finding.Severity severity) {
        return groups.getOrDefault(severity, Map.of()).values().stream()
                .mapToInt(Report::total)
                .sum();
    }

    private static int total(Map<String, Group> shapes) {
        return shapes.values().stream().mapToInt(group -> group.count).sum();
    }

    int failures() {
        return total(Finding.Severity.SILENT) + total(Finding.Severity.LOUD);
    }

    synchronized double skippedShare() {
        return total(Finding.Severity.SKIPPED) / (double) Math.max(1, scripts);
    }

    /** Returns the totals, and a line for each kind of failure or refusal. */
    synchronized String summary() {
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "%d scripts in %d s, %.1f ms each: %d silent, %d loud, %d refused, %d skipped (%.1f%%)%n",
                scripts,
                (System.nanoTime() - started) / 1_000_000_000,
                scriptNanos / 1e6 / Math.max(1, scripts),
                total(Finding.Severity.SILENT),
                total(Finding.Severity.LOUD),
                total(Finding.Severity.REFUSED),
                total(Finding.Severity.SKIPPED),
                skippedShare() * 100));
        groups.forEach((severity, kinds) -> kinds.forEach((kind, shapes) -> {
            if (severity != Finding.Severity.SKIPPED) {
                text.append(String.format("%6d %s %s, in %d shapes%n", total(shapes), severity, kind, shapes.size()));
            }
        }));
        return text.toString();
    }

    /** Lets a long run be read while it goes on. */
    synchronized void writeNowAndThen(Path file) throws IOException {
        if (System.nanoTime() - written > 10_000_000_000L) {
            write(file);
        }
    }

    synchronized void write(Path file) throws IOException {
        written = System.nanoTime();
        StringBuilder text = new StringBuilder(summary());
        groups.forEach((severity, kinds) -> kinds.forEach((kind, shapes) -> shapes.forEach((shape, group) -> {
            text.append("\n## ").append(severity + " " + kind + " | " + shape + " | " + group.count + " times\n");
            text.append("   in " + group.checks + " " + group.variants + "\n");
            Objects.requireNonNullElse(group.example, List.<String>of())
                    .forEach(line -> text.append("   ").append(line).append('\n'));
        })));
        Files.createDirectories(file.toAbsolutePath().getParent());
        Files.writeString(file, text);
    }
}
