package io.github.workscope.web.internal.answers;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.ScreenBusyException;
import io.github.workscope.internal.spi.DraftException;
import io.github.workscope.internal.spi.Ending;
import io.github.workscope.internal.spi.TooManyScreensException;
import io.github.workscope.internal.spi.UnknownKeyException;
import io.github.workscope.web.TabScreenException;
import org.apache.commons.logging.LogFactory;
import org.springframework.http.HttpStatus;

/** What the person at the browser is told when a request cannot have its screen. */
public final class Refusals {

    private Refusals() {}

    /** The id is not one of this visitor's. */
    public static TabScreenException unknown() {
        return new TabScreenException(
                HttpStatus.NOT_FOUND,
                "This page does not belong to your session, or that session has ended. Nothing was changed. Please start"
                        + " again.",
                null);
    }

    /** The page's revision is not current. */
    public static TabScreenException outdated(boolean repeat) {
        return new TabScreenException(
                HttpStatus.CONFLICT,
                repeat
                        ? "You have sent this already, and it was applied once. Go back and reload the page to see the draft."
                        : "This page is out of date: its draft has been changed since, perhaps in another tab. What you just sent"
                                + " was not applied. Go back and reload the page to see the draft.",
                null,
                repeat);
    }

    /**
     * The screen has ended.
     *
     * @param nothingNew whether the request only reads, or repeats the last one that the screen took
     */
    public static TabScreenException ended(Ending ending, ScopeEndedException cause, boolean nothingNew) {
        String how = switch (ending.reason()) {
            case COMPLETED -> "is finished";
            case EXPIRED -> "was left unused for too long";
            case EVICTED -> "was closed to make room for a newer one";
            case LOGGED_OUT -> "ended with your session";
            case SHUTDOWN -> "ended when the application stopped";
            default -> "was cancelled";
        };
        String data = ending.unsaved() > 0 ? "its pending changes were not saved" : "it had no unsaved changes";
        if (ending.reason() == ScopeEndedException.Reason.COMPLETED) {
            data = nothingNew
                    ? "its changes were saved"
                    : "what you just sent was not saved. Its draft had been saved before, perhaps in another tab";
        }
        return new TabScreenException(
                HttpStatus.GONE,
                "This page " + how + ", and " + data + ". Start again to make more.",
                cause,
                nothingNew);
    }

    /** The screen has ended, and nothing tells how. */
    public static TabScreenException forgotten() {
        return new TabScreenException(
                HttpStatus.GONE,
                "This page has ended, perhaps because the application was restarted. What you had saved is stored, and"
                        + " anything else was not saved. Please start again.",
                null);
    }

    /** An earlier request is still inside the screen. */
    public static TabScreenException busy(ScreenBusyException cause) {
        return new TabScreenException(
                HttpStatus.SERVICE_UNAVAILABLE,
                "This page is still busy with an earlier request. Your draft is kept, but what you just sent was not"
                        + " applied. Try again in a moment.",
                cause);
    }

    /** A limit leaves no room for another screen. */
    public static TabScreenException of(TooManyScreensException cause) {
        return switch (cause.whose()) {
            case VISITOR ->
                new TabScreenException(
                        HttpStatus.TOO_MANY_REQUESTS,
                        "You have too many pages open. They keep their changes. Save or cancel one of them, then try again.",
                        cause);
            case ADDRESS ->
                new TabScreenException(
                        HttpStatus.TOO_MANY_REQUESTS,
                        "Too many pages have been opened from your network address. Check that cookies are allowed, and try again later.",
                        cause);
            case APPLICATION ->
                new TabScreenException(
                        HttpStatus.SERVICE_UNAVAILABLE,
                        "The application has no room for another page just now. Open pages keep their changes. Try again later.",
                        cause);
        };
    }

    /** The request names an entity that its screen does not have. */
    public static TabScreenException of(UnknownKeyException cause) {
        return new TabScreenException(
                HttpStatus.NOT_FOUND,
                "What you were editing is no longer in this draft. Reload the page to see the draft.",
                cause);
    }

    /** A draft could not be found, read or stored. What a developer must put right is logged. */
    public static TabScreenException of(DraftException cause) {
        if (cause.isAfterASave()) {
            return new TabScreenException(
                    HttpStatus.INTERNAL_SERVER_ERROR,
                    "Your changes were saved, but what followed could not be stored in the draft. Do not send them again. Reload the page to see the draft.",
                    logged(cause));
        }
        return switch (cause.kind()) {
            case UNKNOWN -> unknown();
            case OUTDATED -> outdated(false);
            case TOO_LARGE ->
                new TabScreenException(
                        HttpStatus.CONTENT_TOO_LARGE,
                        "This draft would become too large. It is kept as it was, and what you just sent was not applied. Save it before you add more.",
                        logged(cause));
            case UNAVAILABLE ->
                new TabScreenException(
                        HttpStatus.SERVICE_UNAVAILABLE,
                        "Your draft cannot be reached just now. It is kept, but what you just sent may not be in it. Try again in a moment.",
                        logged(cause));
            case UNREADABLE ->
                new TabScreenException(
                        HttpStatus.INTERNAL_SERVER_ERROR,
                        "This draft cannot be opened, because it is damaged or was made by another version of the application. It is kept until you discard it.",
                        logged(cause));
            case UNSTORABLE -> failedToStore(cause);
        };
    }

    /** A request could not store its draft as it left. */
    public static TabScreenException notStored(RuntimeException cause) {
        return cause instanceof DraftException draft ? of(draft) : failedToStore(cause);
    }

    private static TabScreenException failedToStore(RuntimeException cause) {
        return new TabScreenException(
                HttpStatus.INTERNAL_SERVER_ERROR,
                "What you just sent could not be stored in your draft, which is kept as it was.",
                logged(cause));
    }

    private static RuntimeException logged(RuntimeException cause) {
        LogFactory.getLog(Refusals.class).error("A request could not use its draft.", cause);
        return cause;
    }
}
