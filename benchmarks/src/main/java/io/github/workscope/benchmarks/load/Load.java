package io.github.workscope.benchmarks.load;

import io.github.workscope.benchmarks.Arguments;
import io.github.workscope.benchmarks.Machine;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.springframework.boot.convert.DurationStyle;

/** Runs the load scenarios one after another. It exits with 1 if any of them broke a promise. */
public final class Load {

    private Load() {}

    public static void main(String[] words) throws Exception {
        Map<String, Callable<Findings>> scenarios;
        List<String> names;
        try {
            Arguments arguments = new Arguments(Map.of("--duration", "10m", "--screens", "100000"), words);
            scenarios = scenarios(
                    arguments.option(
                            "--duration",
                            DurationStyle::detectAndParse,
                            time -> time.toSeconds() >= 1 && time.compareTo(Duration.ofHours(1)) <= 0,
                            "a time from 1s to 1h"),
                    arguments.option(
                            "--screens",
                            Integer::valueOf,
                            count -> count >= 1 && count <= 100_000,
                            "a number from 1 to 100000"));
            names = arguments.select(List.copyOf(scenarios.keySet()));
        } catch (IllegalArgumentException e) {
            System.err.println(e.getMessage());
            System.exit(2);
            return;
        }
        System.out.println(Machine.describe());
        boolean passed = true;
        for (String name : names) {
            Findings findings = Objects.requireNonNull(scenarios.get(name)).call();
            System.out.printf("%n## %s%n%n%s", name, findings);
            passed &= findings.violations().isEmpty();
        }
        System.exit(passed ? 0 : 1);
    }

    private static Map<String, Callable<Findings>> scenarios(Duration duration, int screens) {
        Duration minute = Duration.ofMinutes(1);
        Map<String, Callable<Findings>> all = new LinkedHashMap<>();
        all.put("screens", () -> ManyScreens.run(screens));
        all.put("threads", () -> MixedWork.onPlatformThreads(64, duration));
        all.put("virtual-threads", () -> MixedWork.onVirtualThreads(5_000, duration));
        all.put("processes", () -> TwoProcesses.run(Collections.min(List.of(duration, minute))));
        all.put("drafts-on-processes", () -> TravellingDrafts.run(duration));
        all.put("drafts-stored", () -> ManyDrafts.run(1_000_000, 100));
        return all;
    }
}
