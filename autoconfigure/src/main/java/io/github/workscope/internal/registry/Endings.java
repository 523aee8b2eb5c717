package io.github.workscope.internal.registry;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.internal.spi.Ending;

/** Words how an operation ended. */
public final class Endings {

    private Endings() {}

    /** Words the end of the operation with a label. */
    public static Ending of(String label, IdleLimit idleLimit, ScopeEndedException.Reason reason, int unsaved) {
        return new Ending(reason, unsaved, () -> label + explain(idleLimit, reason, unsaved));
    }

    private static String explain(IdleLimit idleLimit, ScopeEndedException.Reason reason, int unsaved) {
        String data = switch (unsaved) {
            case 0 -> ", with no unsaved changes.";
            case 1 -> ", and its 1 unsaved change was discarded.";
            default -> ", and its " + unsaved + " unsaved changes were discarded.";
        };
        return switch (reason) {
            case COMPLETED -> " was completed, and its changes were saved. Open it again to make more.";
            case DISCARDED -> " was discarded" + data + " Open it again.";
            case CLOSED -> " was closed" + data + " To keep changes, call complete() before close().";
            case EXPIRED ->
                " expired after " + idleLimit + data + " Open it again, or raise " + idleLimit.property() + ".";
            case EVICTED ->
                " made room for a newer screen" + data + " Open it again, or raise workscope.web.max-screens-per-user.";
            case LOGGED_OUT -> " ended with its user's session" + data + " Open it again.";
            case OWNER_ENDED -> " ended with its owner" + data + " Save before the owner ends.";
            case SHUTDOWN -> " ended when the application stopped" + data;
        };
    }
}
