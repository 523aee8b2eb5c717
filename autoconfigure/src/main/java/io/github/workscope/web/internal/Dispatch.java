package io.github.workscope.web.internal;

import io.github.workscope.Screen;
import io.github.workscope.internal.spi.DraftException;
import io.github.workscope.web.internal.answers.Answer;
import io.github.workscope.web.internal.answers.Refusals;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/** One pass of a request through a handler. A forward nests a pass; an async result or an error page follows one. */
final class Dispatch {

    private static final String CURRENT = Dispatch.class.getName();
    private static final String LAST_VISIT = CURRENT + ".lastVisit";

    private final Tabs tabs;
    private final Object handler;
    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final @Nullable Dispatch outer;
    private @Nullable Visit own;

    Dispatch(Tabs tabs, Object handler, HttpServletRequest request, HttpServletResponse response) {
        this.tabs = tabs;
        this.handler = handler;
        this.request = request;
        this.response = response;
        this.outer = of(request);
    }

    static @Nullable Dispatch of(HttpServletRequest request) {
        return (Dispatch) request.getAttribute(CURRENT);
    }

    /** The visit that a request is making now. */
    static @Nullable Visit visitOf(HttpServletRequest request) {
        Dispatch dispatch = of(request);
        return dispatch == null ? null : dispatch.visit();
    }

    /** Enters the handler's screen, if it has one. If this throws, there is nothing to end. */
    void start(@Nullable ScreenParameter wanted) {
        if (wanted != null) {
            screenFor(wanted);
        }
        Visit forwarded = outerVisit();
        if (forwarded != null) {
            forwarded.holdAnswer();
        }
        request.setAttribute(CURRENT, this);
    }

    /** Returns the request's screen, after entering it if that has not happened yet. */
    Screen<?> screenFor(ScreenParameter wanted) {
        Visit visit = visit();
        if (visit != null && (visit.began() || !wanted.begins())) {
            return visit.screen();
        }
        if (visit == null && request.getAttribute(LAST_VISIT) instanceof Visit earlier) {
            if (earlier.screenHasEnded() && request.getDispatcherType() == DispatcherType.ASYNC) {
                // The asynchronous work ended the screen itself, and its result is still to be sent.
                return earlier.screen();
            }
            own = earlier.resume(tabs, request, response);
        } else {
            own = Visit.start(tabs, wanted, request, response);
        }
        return own.screen();
    }

    /** Leaves the screen that this pass entered. Spring may report the end of a pass twice. */
    void end(Object endedHandler, boolean threw) {
        if (endedHandler != handler) {
            return;
        }
        request.setAttribute(CURRENT, outer);
        if (own != null) {
            request.setAttribute(LAST_VISIT, own);
            own.leave(threw);
        }
        Visit forwarded = outerVisit();
        if (forwarded != null && !threw) {
            try {
                forwarded.answerNow();
            } catch (DraftException e) {
                Answer.replace(Refusals.of(e), request, response);
            }
        }
    }

    private @Nullable Visit visit() {
        return own != null ? own : outerVisit();
    }

    private @Nullable Visit outerVisit() {
        return outer == null ? null : outer.visit();
    }
}
