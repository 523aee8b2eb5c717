package io.github.workscope.internal.registry;

import io.github.workscope.ScopeEndedException;

/**
 * How an operation ended.
 *
 * @param unsaved how many entities had edits that were dropped
 */
public record Ending(ScopeEndedException.Reason reason, int unsaved) {

    /** Tells whether edits were dropped without the application asking for that. */
    public boolean lostWork() {
        return unsaved > 0 && reason != ScopeEndedException.Reason.DISCARDED;
    }

    String explain(Operation operation) {
        String data = switch (unsaved) {
            case 0 -> ", with no unsaved changes.";
            case 1 -> ", and its 1 unsaved change was discarded.";
            default -> ", and its " + unsaved + " unsaved changes were discarded.";
        };
        return operation
                + switch (reason) {
                    case COMPLETED -> " was completed, and its changes were saved. Open it again to make more.";
                    case DISCARDED -> " was discarded" + data + " Open it again.";
                    case CLOSED -> " was closed" + data + " To keep changes, call complete() before close().";
                    case EXPIRED ->
                        " expired after " + operation.idleLimit() + data + " Open it again, or raise "
                                + operation.idleLimit().property() + ".";
                    case EVICTED ->
                        " made room for a newer screen" + data
                                + " Open it again, or raise workscope.web.max-screens-per-user.";
                    case LOGGED_OUT -> " ended with its user's session" + data + " Open it again.";
                    case OWNER_ENDED -> " ended with its owner" + data + " Save before the owner ends.";
                    case SHUTDOWN -> " ended when the application stopped" + data;
                };
    }
}
