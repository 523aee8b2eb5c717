package io.github.workscope.web.internal;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.ScreenBusyException;
import io.github.workscope.internal.spi.Ending;
import io.github.workscope.web.TabScreenException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** What the person at the browser is told when a request cannot have its screen. */
final class Refusals {

    private Refusals() {}

    static TabScreenException unknown() {
        return new TabScreenException(
                HttpStatus.NOT_FOUND,
                "This page does not belong to your session, or that session has ended. Nothing was changed. Please start"
                        + " again.",
                null);
    }

    static TabScreenException outdated() {
        return new TabScreenException(
                HttpStatus.CONFLICT,
                "This page is out of date: its draft has been changed since, perhaps in another tab. What you just sent"
                        + " was not applied. Go back and reload the page to see the draft.",
                null);
    }

    static TabScreenException ended(Ending ending, ScopeEndedException cause) {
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
            data = "its changes were saved";
        }
        return new TabScreenException(
                HttpStatus.GONE, "This page " + how + ", and " + data + ". Start again to make more.", cause);
    }

    static TabScreenException forgotten() {
        return new TabScreenException(
                HttpStatus.GONE,
                "This page has ended, perhaps because the application was restarted. What you had saved is stored, and"
                        + " anything else was not saved. Please start again.",
                null);
    }

    static TabScreenException busy(ScreenBusyException cause) {
        return new TabScreenException(
                HttpStatus.SERVICE_UNAVAILABLE,
                "This page is still busy with an earlier request. Your draft is kept, but what you just sent was not"
                        + " applied. Try again in a moment.",
                cause);
    }

    static TabScreenException tooManyTabs() {
        return new TabScreenException(
                HttpStatus.TOO_MANY_REQUESTS,
                "You have too many pages open. They keep their changes. Save or cancel one of them, then try again.",
                null);
    }

    static TabScreenException tooManyFromAddress() {
        return new TabScreenException(
                HttpStatus.TOO_MANY_REQUESTS,
                "Too many pages have been opened from your network address. Check that cookies are allowed, and try"
                        + " again later.",
                null);
    }

    static TabScreenException serverFull(@Nullable Throwable cause) {
        return new TabScreenException(
                HttpStatus.SERVICE_UNAVAILABLE,
                "The application has no room for another page just now. Open pages keep their changes. Try again later.",
                cause);
    }
}
