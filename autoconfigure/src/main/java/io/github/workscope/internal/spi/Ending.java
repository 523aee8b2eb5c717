package io.github.workscope.internal.spi;

import io.github.workscope.ScopeEndedException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How a call or a screen ended.
 *
 * @param unsaved how many entities had edits that were dropped
 * @param explanation says so to a developer, with the fix
 * @param receipt stands for the last request that the screen took
 */
public record Ending(
        ScopeEndedException.Reason reason,
        int unsaved,
        Supplier<String> explanation,
        @Nullable String receipt) {

    /** The one of a screen's notes that outlasts it, as the receipt. */
    public static final String RECEIPT_NOTE = "receipt";

    /** Creates an ending that has no receipt. */
    public Ending(ScopeEndedException.Reason reason, int unsaved, Supplier<String> explanation) {
        this(reason, unsaved, explanation, null);
    }

    /** Returns this ending with a receipt. */
    public Ending withReceipt(@Nullable String last) {
        return new Ending(reason, unsaved, explanation, last);
    }

    /** Tells whether edits were dropped without the application asking for that. */
    public boolean lostWork() {
        return unsaved > 0 && reason != ScopeEndedException.Reason.DISCARDED;
    }
}
