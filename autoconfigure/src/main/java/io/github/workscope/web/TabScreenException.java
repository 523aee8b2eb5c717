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
    private final boolean repeat;

    /** Creates the exception. */
    public TabScreenException(HttpStatus status, String message, @Nullable Throwable cause) {
        this(status, message, cause, cause instanceof ScopeEndedException);
    }

    /** Creates the exception, for a request that is known to bring something new or not to. */
    public TabScreenException(HttpStatus status, String message, @Nullable Throwable cause, boolean repeat) {
        super(message, cause);
        this.status = status;
        this.repeat = repeat;
    }

    /**
     * Tells what went wrong: 404 for an unknown or foreign screen, 409 for an outdated page, 410 for an ended screen, 429
     * for too many screens of this client, 503 for a busy screen, a full server or a database that does not answer, and 500 for a
     * draft that cannot be read.
     */
    public HttpStatus getStatus() {
        return status;
    }

    /**
     * Tells whether refusing this request loses nothing: it is exactly a submission that the screen has just taken, as after
     * a double click or a lost response, or it only reads a screen that has ended.
     */
    public boolean isRepeat() {
        return repeat;
    }

    /**
     * Tells whether all that this request stands for is saved: the screen was completed, and the request {@linkplain
     * #isRepeat brings nothing new}.
     */
    public boolean wasSaved() {
        return repeat
                && getCause() instanceof ScopeEndedException ended
                && ended.getReason() == ScopeEndedException.Reason.COMPLETED;
    }
}
