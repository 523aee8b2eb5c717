package io.github.workscope.web.internal;

import io.github.workscope.Screen;
import io.github.workscope.internal.spi.ScreenControl;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** One request's stay inside a tab's screen, from before binding until after rendering. */
final class Visit {

    static final String ID_FIELD = "_screen";
    static final String REVISION_FIELD = "_screenRevision";
    private static final String ID_HEADER = "Workscope-Screen";
    private static final String REVISION_HEADER = "Workscope-Revision";
    private static final Set<String> SAFE_METHODS = Set.of("GET", "HEAD", "OPTIONS", "TRACE");

    private enum Purpose {
        BEGIN,
        READ,
        CHANGE
    }

    private final Tab tab;
    private final ScreenControl.Stay stay;
    private final Purpose purpose;
    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final Input input;
    private final InputGuard guard;
    private long revisionAtLeaving;

    private Visit(Tabs.Entered entered, Purpose purpose, HttpServletRequest request, HttpServletResponse response) {
        this.tab = entered.tab();
        this.stay = entered.stay();
        this.purpose = purpose;
        this.request = request;
        this.response = response;
        this.input = Input.of(request);
        this.guard = new InputGuard(tab.control(), input);
    }

    /** Enters the screen that a request begins or names. */
    static Visit start(Tabs tabs, ScreenParameter wanted, HttpServletRequest request, HttpServletResponse response) {
        if (wanted.begins()) {
            return new Visit(tabs.begin(wanted.viewModelType(), request), Purpose.BEGIN, request, response).arrive();
        }
        boolean changes =
                !SAFE_METHODS.contains(request.getMethod()) && request.getDispatcherType() != DispatcherType.ERROR;
        Tabs.Entered entered = tabs.enter(sent(request, ID_HEADER, ID_FIELD), wanted.viewModelType(), request);
        return new Visit(entered, changes ? Purpose.CHANGE : Purpose.READ, request, response).arrive();
    }

    /** Enters the same screen again, for the request's asynchronous result or its error page. */
    Visit resume(Tabs tabs, HttpServletRequest dispatched, HttpServletResponse answer) {
        Purpose again = purpose == Purpose.BEGIN ? purpose : Purpose.READ;
        Visit next = new Visit(tabs.enter(tab), again, dispatched, answer);
        // The task may have rejected the input. Once another request has edited too, going back would lose its edits.
        if (dispatched.getDispatcherType() == DispatcherType.ASYNC && tab.revision() == revisionAtLeaving) {
            next.guard.takeOverFrom(guard);
        }
        return next.arrive();
    }

    Screen<?> screen() {
        return tab.screen();
    }

    String id() {
        return tab.id();
    }

    String revision() {
        return Long.toString(tab.revision());
    }

    boolean screenHasEnded() {
        return tab.control().info().ending() != null;
    }

    boolean began() {
        return purpose == Purpose.BEGIN;
    }

    /** Tells whether the screen will still be there for the next request. */
    boolean continues() {
        return tab.screen().isOpen() && !(began() && input.hasFailed());
    }

    /** Tells a redirect from a page, which has its content type before it writes any link. */
    boolean isRedirecting() {
        return response.getContentType() == null;
    }

    void beforeBinding() {
        guard.beforeBinding();
    }

    /** Leaves the screen, without the input that was rejected. */
    void leave(boolean threw) {
        boolean abandoned =
                began() && (threw || input.hasFailed() || (response.getStatus() >= 400 && !input.isRejected()));
        try (stay) {
            if (abandoned) {
                tab.screen().discard();
            } else if (input.isRejected() && !screenHasEnded()) {
                if (!guard.dropInput()) {
                    tab.outdateEarlierPages();
                }
            } else if (purpose == Purpose.CHANGE) {
                tab.outdateEarlierPages();
            }
            guard.stop();
            revisionAtLeaving = tab.revision();
        }
        if (abandoned && !tab.owner().returning()) {
            ScreenIds.dropIfUnused(request.getSession(false));
        }
    }

    private Visit arrive() {
        try {
            if (purpose == Purpose.CHANGE) {
                String shown = sent(request, REVISION_HEADER, REVISION_FIELD);
                if (shown != null && !tab.isCurrent(shown)) {
                    throw Refusals.outdated();
                }
                // Taken this early, it also covers a blank child that a @ModelAttribute method adds for the form.
                guard.takeSavepoint();
                tab.nextRevision();
            }
            guard.start();
            request.setAttribute(ID_FIELD, id());
            request.setAttribute(REVISION_FIELD, revision());
            response.setHeader(ID_HEADER, id());
            response.setHeader(REVISION_HEADER, revision());
            // Back must ask for the draft again.
            response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
            return this;
        } catch (RuntimeException | Error e) {
            stay.close();
            throw e;
        }
    }

    private static @Nullable String sent(HttpServletRequest request, String header, String field) {
        String value = request.getHeader(header);
        return value != null ? value : request.getParameter(field);
    }
}
