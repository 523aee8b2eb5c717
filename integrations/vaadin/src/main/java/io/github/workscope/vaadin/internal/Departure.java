package io.github.workscope.vaadin.internal;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.HasElement;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.BeforeLeaveEvent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * A navigation that waits while a route, and then each of its layouts, asks about its changes. They share one
 * postponement, because the browser moves on when the first one ends, and Vaadin cannot take that back.
 */
final class Departure {

    private final UI ui;
    private final BeforeLeaveEvent.ContinueNavigationAction navigation;
    private final Deque<LeaveQuestion> unanswered = new ArrayDeque<>();
    private final List<RouteScreen> discarded = new ArrayList<>();

    private Departure(BeforeLeaveEvent leaving) {
        this.ui = leaving.getUI();
        this.navigation = leaving.postpone();
        for (HasElement shown : ui.getActiveRouterTargetsChain()) {
            LeaveQuestion question =
                    shown instanceof Component route ? ComponentUtil.getData(route, LeaveQuestion.class) : null;
            if (question != null && question.concerns(leaving)) {
                unanswered.add(question);
            }
        }
    }

    /** Holds a navigation back and asks the first question. At least one must concern it. */
    static void postpone(BeforeLeaveEvent leaving) {
        new Departure(leaving).ask();
    }

    /** Takes effect only if the user does not choose to stay at a later question. */
    void discard() {
        discarded.add(unanswered.element().screen());
        askNext();
    }

    void askNext() {
        unanswered.remove();
        if (unanswered.isEmpty()) {
            proceed();
        } else {
            ask();
        }
    }

    void stay() {
        navigation.cancel();
    }

    private void ask() {
        unanswered.element().ask(this);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Vaadin passes a failure to the session's error handler.
    private void proceed() {
        discarded.forEach(RouteScreen::abandon);
        try {
            navigation.proceed();
        } finally {
            ui.access(() -> discarded.forEach(RouteScreen::resumeIfShown));
        }
    }
}
