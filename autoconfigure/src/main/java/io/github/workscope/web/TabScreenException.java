package io.github.workscope.web;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.WorkscopeException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/**
 * A request could not have its {@link TabScreen}, so its handler did not run and nothing changed. The message is written
 * for the person at the browser. Unless an {@code @ExceptionHandler} takes the exception, it is sent as a page or as
 * problem details.
 *
 * <p>The cause, if there is one, explains the failure to a developer, and an {@code @ExceptionHandler} can match it too:
 * a {@link ScopeEndedException} or a {@link io.github.workscope.ScreenBusyException}.
 */
public final class TabScreenException extends WorkscopeException {

    private static final long serialVersionUID = 1L;

    private final HttpStatus status;

    /** Creates the exception. */
    public TabScreenException(HttpStatus status, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.status = status;
    }

    /**
     * Tells what went wrong: 404 for an unknown or foreign screen, 409 for an outdated page, 410 for an ended screen, 429
     * for too many screens of this client, and 503 for a busy screen or a full server.
     */
    public HttpStatus getStatus() {
        return status;
    }

    /** Tells whether the screen is known to have ended by being completed, as when Save is clicked twice. */
    public boolean wasSaved() {
        return getCause() instanceof ScopeEndedException ended
                && ended.getReason() == ScopeEndedException.Reason.COMPLETED;
    }
}
