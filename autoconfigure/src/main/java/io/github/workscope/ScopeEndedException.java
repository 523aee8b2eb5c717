package io.github.workscope;

/** A screen or call was used after its end. An ended scope is never replaced by a new one. */
public final class ScopeEndedException extends WorkscopeException {

    private static final long serialVersionUID = 1L;

    private final Reason reason;

    /** Creates the exception. */
    public ScopeEndedException(String message, Reason reason) {
        super(message);
        this.reason = reason;
    }

    /** Tells how the scope ended. */
    public Reason getReason() {
        return reason;
    }

    /** How a scope ended. Only {@link #COMPLETED} wrote its pending edits. Later releases may add reasons. */
    public enum Reason {
        /** It was saved and ended. */
        COMPLETED,
        /** It was discarded, or the work that it was opened for threw. */
        DISCARDED,
        /** It was closed without a save. */
        CLOSED,
        /** It stayed idle for too long. */
        EXPIRED,
        /** It made room for a newer screen. */
        EVICTED,
        /** Its user logged out, or the HTTP session ended. */
        LOGGED_OUT,
        /** Its owner ended or was garbage collected. */
        OWNER_ENDED,
        /** The application stopped. */
        SHUTDOWN
    }
}
