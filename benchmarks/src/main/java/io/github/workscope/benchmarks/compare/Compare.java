package io.github.workscope.benchmarks.compare;

import io.github.workscope.benchmarks.Arguments;
import io.github.workscope.benchmarks.Machine;
import io.github.workscope.benchmarks.measure.Comparison;
import io.github.workscope.benchmarks.measure.Result;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Runs the comparisons and prints their table. A missed target is shown there, and is not an error. */
public final class Compare {

    private Compare() {}

    public static void main(String[] words) throws Exception {
        List<String> names;
        double scale;
        try {
            Arguments arguments = new Arguments(Map.of("--scale", "1"), words);
            names = arguments.select(names());
            scale = arguments.option(
                    "--scale", Double::valueOf, factor -> factor >= 0 && factor <= 1000, "a number from 0 to 1000");
        } catch (IllegalArgumentException e) {
            System.err.println(e.getMessage());
            System.exit(2);
            return;
        }
        try (Stage stage = new Stage(scale)) {
            String server = stage.database().observer().queryForObject("show server_version", String.class);
            System.out.printf("%n%s, PostgreSQL %s, scale %s%n%n%s", Machine.describe(), server, scale, Result.HEADER);
            for (String name : names) {
                System.out.print(run(name, stage).rows(name));
            }
        }
    }

    static List<String> names() {
        return List.copyOf(catalogue().keySet());
    }

    static Result run(String name, Stage stage) throws Exception {
        try {
            return Objects.requireNonNull(catalogue().get(name)).apply(stage).run(stage.scale());
        } finally {
            stage.clear();
        }
    }

    private static Map<String, Function<Stage, Comparison>> catalogue() {
        Map<String, Function<Stage, Comparison>> all = new LinkedHashMap<>();
        all.put("scope", ScopeComparisons::lifecycle);
        all.put("proxy", ScopeComparisons::proxyCall);
        all.put("call", CallComparisons::updateOne);
        all.put("batch-write", CallComparisons::updateMany);
        all.put("batch-read", CallComparisons::readChildren);
        all.put("screen-enter", ScreenComparisons::enter);
        all.put("screen-save", ScreenComparisons::saveFew);
        all.put("screen-heap", ScreenComparisons::idleHeap);
        all.put("screen-preview", ScreenComparisons::preview);
        all.put("large-clean", stage -> LargeScreenComparisons.hasChanges(stage, false));
        all.put("large-edited", stage -> LargeScreenComparisons.hasChanges(stage, true));
        all.put("large-service", LargeScreenComparisons::service);
        all.put("large-savepoints", LargeScreenComparisons::savepoints);
        all.put("large-loop", LargeScreenComparisons::insertLoop);
        all.put("growth-load", GrowthComparisons::load);
        all.put("growth-add", GrowthComparisons::add);
        all.put("growth-save", GrowthComparisons::save);
        all.put("growth-restore", GrowthComparisons::restore);
        all.put("growth-heap", GrowthComparisons::heap);
        all.put("request-session", RequestComparison::throughput);
        all.put("draft", DraftComparison::editOneField);
        all.put("startup", StartupComparison::start);
        return all;
    }
}
