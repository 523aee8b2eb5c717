package io.github.workscope.internal.drafts;

import java.time.Duration;

/**
 * How durable screens are kept.
 *
 * @param keepInMemory how long an idle one stays in memory
 * @param retention how long an unused draft stays in the table
 * @param maxSize the most bytes that a draft's text may have
 * @param lockTimeout how long a caller waits for a screen
 * @param saveOnClose whether {@code close()} saves
 */
public record DraftSettings(
        Duration keepInMemory, Duration retention, long maxSize, Duration lockTimeout, boolean saveOnClose) {

    private static final Duration DAY = Duration.ofDays(1);

    /** How often a draft that is only read has its time of last use written. */
    Duration useResolution() {
        return shorter(retention.dividedBy(100), Duration.ofHours(1));
    }

    /** How long the row of an ended draft stays, to tell how it ended. */
    Duration endingsKept() {
        return shorter(retention, DAY);
    }

    private static Duration shorter(Duration a, Duration b) {
        return a.compareTo(b) < 0 ? a : b;
    }
}
