package io.github.workscope.benchmarks.load;

import io.github.workscope.benchmarks.Machine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The live heap over a run, which is flat if its last third is no higher than its first. */
final class HeapTrend {

    /** In a shorter run the caches are still filling. */
    private static final Duration LONG_ENOUGH = Duration.ofMinutes(2);

    private static final long SLACK_MIB = 4;

    private final List<Long> mebibytes = new ArrayList<>();

    void sample() {
        mebibytes.add(Machine.liveHeap() >> 20);
    }

    void check(Duration duration, Findings findings) {
        findings.note("Live heap in MiB, from start to end: %s", mebibytes);
        if (duration.compareTo(LONG_ENOUGH) < 0) {
            findings.note("The heap's trend is judged only in runs of %d minutes or more", LONG_ENOUGH.toMinutes());
            return;
        }
        findings.require(isFlat(mebibytes), "The heap grows");
    }

    static boolean isFlat(List<Long> mebibytes) {
        int third = Math.max(1, mebibytes.size() / 3);
        long early = median(mebibytes.subList(0, third));
        long late = median(mebibytes.subList(mebibytes.size() - third, mebibytes.size()));
        return late <= early + early / 20 + SLACK_MIB;
    }

    private static long median(List<Long> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
