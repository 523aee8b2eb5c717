package io.github.workscope.internal.spi;

import io.github.workscope.ScopeEndedException;
import java.util.function.Supplier;

/**
 * How a call or a screen ended.
 *
 * @param unsaved how many entities had edits that were dropped
 * @param explanation says so to a developer, with the fix
 */
public record Ending(ScopeEndedException.Reason reason, int unsaved, Supplier<String> explanation) {

    /** Tells whether edits were dropped without the application asking for that. */
    public boolean lostWork() {
        return unsaved > 0 && reason != ScopeEndedException.Reason.DISCARDED;
    }
}
