package io.github.workscope.web.internal;

import io.github.workscope.Screen;
import io.github.workscope.internal.spi.DraftException;
import io.github.workscope.internal.spi.ScopeInfo;
import io.github.workscope.internal.spi.ScreenControl;
import io.github.workscope.web.internal.answers.Answer;
import io.github.workscope.web.internal.answers.Refusals;
import io.github.workscope.web.internal.servlet.Fields;
import io.github.workscope.web.internal.servlet.HeldOutput;
import io.github.workscope.web.internal.servlet.HeldResponse;
import io.github.workscope.web.internal.servlet.Submission;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import org.springframework.http.HttpHeaders;

/** One request's stay inside a tab's screen, from before binding until after rendering. */
final class Visit {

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
    private final HeldOutput output;
    private final Input input;
    private final InputGuard guard;
    private final ScopeInfo inMemory;
    private long revisionAtLeaving;
    private boolean triedToSave;

    private Visit(Tabs.Entered entered, Purpose purpose, HttpServletRequest request, HttpServletResponse response) {
        this.tab = entered.tab();
        this.stay = entered.stay();
        this.purpose = purpose;
        this.request = request;
        this.response = response;
        this.output = HeldResponse.outputOf(response);
        this.input = Input.of(request);
        this.guard = new InputGuard(tab.control(), input, this::beforeSave);
        this.inMemory = tab.control().info();
    }

    /** Enters the screen that a request begins or names. */
    static Visit start(Tabs tabs, ScreenParameter wanted, HttpServletRequest request, HttpServletResponse response) {
        if (response.containsHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN)) {
            response.addHeader(
                    HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS, Fields.ID.header() + ", " + Fields.REVISION.header());
        }
        boolean sends = !Submission.isSafe(request) && request.getDispatcherType() != DispatcherType.ERROR;
        if (sends) {
            Submission.of(request);
        }
        if (wanted.begins()) {
            return new Visit(tabs.begin(wanted.viewModelType(), request), Purpose.BEGIN, request, response).arrive();
        }
        Tabs.Entered entered = tabs.enter(Fields.ID.sentIn(request), wanted.viewModelType(), request);
        return new Visit(entered, sends ? Purpose.CHANGE : Purpose.READ, request, response).arrive();
    }

    /** Enters the same screen again, for the request's asynchronous result or its error page. */
    Visit resume(Tabs tabs, HttpServletRequest dispatched, HttpServletResponse answer) {
        Purpose again = purpose == Purpose.BEGIN ? purpose : Purpose.READ;
        Visit next = new Visit(tabs.enter(tab, dispatched), again, dispatched, answer);
        // The task may have rejected the input. Once another request has edited too, going back would lose its edits.
        if (dispatched.getDispatcherType() == DispatcherType.ASYNC && tab.revision() == revisionAtLeaving) {
            next.guard.takeOverFrom(guard, next.inMemory == inMemory);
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
        return tab.control().ending() != null;
    }

    boolean began() {
        return purpose == Purpose.BEGIN;
    }

    /** An asynchronous task saves between two visits, where no guard sees it. */
    boolean mayHaveSaved() {
        return triedToSave || request.getDispatcherType() == DispatcherType.ASYNC;
    }

    /** Tells whether this is a form that would be applied again if it were sent again. */
    boolean isFormWithoutRevision() {
        return purpose == Purpose.CHANGE && Submission.isForm(request) && Fields.REVISION.sentIn(request) == null;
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

    /** Keeps a durable screen's response back until its draft is stored. */
    void holdAnswer() {
        if (tab.isDurable()) {
            output.hold(() -> {
                if (tab.control().canStore()) {
                    answerNow();
                }
            });
        }
    }

    /** Stores the draft and lets the response go, because that cannot wait until the request leaves. */
    void answerNow() {
        if (output.isHolding() && tab.control().canStore() && !input.isRejected() && continues()) {
            noteChange();
            try {
                tab.control().store();
            } catch (DraftException e) {
                output.drop();
                response.setHeader(Fields.REVISION.header(), null);
                throw e;
            }
        }
        output.release();
    }

    /** Leaves the screen, without the input that was rejected. */
    void leave(boolean threw) {
        boolean abandoned =
                began() && (threw || input.hasFailed() || (response.getStatus() >= 400 && !input.isRejected()));
        try {
            try (stay) {
                settle(abandoned);
            }
            if (!threw) {
                output.release();
            }
        } catch (RuntimeException e) {
            if (!tab.isDurable()) {
                throw e;
            }
            output.drop();
            Answer.replace(Refusals.notStored(e), request, response);
        } finally {
            output.drop();
        }
        HttpSession session = abandoned ? request.getSession(false) : null;
        if (session != null && session.isNew()) {
            ScreenIds.dropIfUnused(session);
        }
    }

    private void settle(boolean abandoned) {
        if (abandoned) {
            tab.screen().discard();
        } else if (!screenHasEnded()) {
            if (!input.isRejected()) {
                noteChange();
            } else if (!guard.dropInput()) {
                tab.outdateEarlierPages(null);
            }
        }
        guard.stop();
        // The task may yet reject the input, and only this copy of the screen has the savepoints from before it.
        if (request.isAsyncStarted() != (request.getDispatcherType() == DispatcherType.ASYNC)) {
            tab.control().pin(request.isAsyncStarted());
        }
        revisionAtLeaving = tab.revision();
    }

    /** A save stores a durable draft's notes in its own transaction, and may be the last thing that the screen does. */
    private void beforeSave() {
        triedToSave = true;
        noteChange();
    }

    private void noteChange() {
        if (purpose == Purpose.CHANGE) {
            tab.outdateEarlierPages(
                    input.hasFailed() ? null : Submission.of(request).receipt());
        }
    }

    private Visit arrive() {
        try {
            response.setHeader(Fields.ID.header(), id());
            if (purpose == Purpose.CHANGE) {
                String shown = Fields.REVISION.sentIn(request);
                if (shown != null && !tab.isCurrent(shown)) {
                    response.setHeader(Fields.REVISION.header(), revision());
                    throw Refusals.outdated(Submission.of(request).repeatsAny(tab.receipts()));
                }
                // Taken this early, it also covers a blank child that a @ModelAttribute method adds for the form.
                guard.takeSavepoint();
                tab.nextRevision();
            }
            guard.start();
            request.setAttribute(Fields.ID.parameter(), id());
            request.setAttribute(Fields.REVISION.parameter(), revision());
            response.setHeader(Fields.REVISION.header(), revision());
            // Back must ask for the draft again.
            response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
            holdAnswer();
            return this;
        } catch (RuntimeException | Error e) {
            stay.close();
            throw e;
        }
    }
}
