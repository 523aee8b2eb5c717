package io.github.workscope.web.internal;

import io.github.workscope.Screen;
import io.github.workscope.internal.pages.Page;
import io.github.workscope.internal.spi.Ending;
import io.github.workscope.internal.spi.ScreenControl;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A browser tab's screen. Its revisions are notes of that screen, so they travel with a durable draft, and are read and
 * written only from inside it.
 *
 * @param page null if the screen is durable
 */
record Tab(String id, ScreenControl control, @Nullable Page page) {

    private static final String REVISION = "revision";
    private static final String OLDEST_CURRENT = "current";
    private static final String EARLIER_RECEIPTS = "receipts";
    private static final int RECEIPTS_KEPT = 10;

    Screen<?> screen() {
        return control.screen();
    }

    boolean isDurable() {
        return page == null;
    }

    long revision() {
        return number(REVISION);
    }

    /** Tells whether a page with that revision shows the draft as it is. */
    boolean isCurrent(String pageRevision) {
        try {
            long number = Long.parseLong(pageRevision);
            return number >= number(OLDEST_CURRENT) && number <= revision();
        } catch (NumberFormatException e) {
            return false;
        }
    }

    /** Begins a change. The pages that were current stay so until {@link #outdateEarlierPages}. */
    void nextRevision() {
        control.notes().put(REVISION, Long.toString(revision() + 1));
        control.notes()
                .put(
                        EARLIER_RECEIPTS,
                        String.join(" ", receipts().limit(RECEIPTS_KEPT).toList()));
    }

    /**
     * Notes that the draft has changed.
     *
     * @param receipt stands for the submission, if the draft has taken all of it
     */
    void outdateEarlierPages(@Nullable String receipt) {
        control.notes().put(OLDEST_CURRENT, Long.toString(revision()));
        control.notes().compute(Ending.RECEIPT_NOTE, (note, earlier) -> receipt);
    }

    /** Stands for the last submission that the draft took. */
    @Nullable
    String receipt() {
        return control.notes().get(Ending.RECEIPT_NOTE);
    }

    /** Stands for the latest submissions that the draft took, the newest first. */
    Stream<String> receipts() {
        return Stream.concat(
                        Stream.ofNullable(receipt()),
                        Stream.of(control.notes()
                                .getOrDefault(EARLIER_RECEIPTS, "")
                                .split(" ")))
                .filter(one -> !one.isEmpty())
                .distinct();
    }

    private long number(String note) {
        return Long.parseLong(control.notes().getOrDefault(note, "0"));
    }
}
