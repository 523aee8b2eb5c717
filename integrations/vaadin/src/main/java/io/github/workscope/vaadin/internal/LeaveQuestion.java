package io.github.workscope.vaadin.internal;

import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.router.BeforeLeaveEvent;
import com.vaadin.flow.server.Command;
import com.vaadin.flow.shared.Registration;
import io.github.workscope.WorkscopeException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds a navigation back until the user has said what becomes of a route's changes. */
public final class LeaveQuestion {

    private final Component route;
    private final ConfirmDialog dialog = new ConfirmDialog();
    private @Nullable Registration listener;
    private @Nullable Departure waiting;

    /** Starts asking, in whichever UI shows the route. */
    public LeaveQuestion(Component route, Command save) {
        this.route = route;
        dialog.setHeader("Unsaved changes");
        dialog.setText("Do you want to save your changes before you leave?");
        dialog.setConfirmButton("Save", event -> saveAndLeave(save));
        dialog.setRejectButton("Discard", event -> answer(Departure::discard));
        dialog.setCancelButton("Stay", event -> answer(Departure::stay));
        ComponentUtil.setData(route, LeaveQuestion.class, this);
        route.addAttachListener(this::listen);
        route.addDetachListener(event -> stopListening());
    }

    /** The dialog that asks. */
    public ConfirmDialog dialog() {
        return dialog;
    }

    /** Tells whether a navigation would lose this route's changes. */
    boolean concerns(BeforeLeaveEvent leaving) {
        return !leaving.getLayouts().contains(route.getClass()) && screen().wouldLoseChanges();
    }

    void ask(Departure departure) {
        waiting = departure;
        dialog.open();
    }

    RouteScreen screen() {
        return RouteScreen.of(route)
                .orElseThrow(() -> new WorkscopeException(route.getClass().getSimpleName()
                        + " has no screen, so confirmLeaving could never find its changes. Pass the route itself, and"
                        + " inject a bean with @Scope(\"viewmodel\") into it."));
    }

    private void listen(AttachEvent event) {
        // A component without a screen fails now, and not when the user tries to leave.
        screen();
        stopListening();
        listener = event.getUI().addBeforeLeaveListener(leaving -> {
            if (concerns(leaving)) {
                Departure.postpone(leaving);
            }
        });
    }

    private void stopListening() {
        if (listener != null) {
            listener.remove();
            listener = null;
        }
    }

    private void saveAndLeave(Command save) {
        boolean saved = false;
        try {
            save.execute();
            saved = screen().isSaved();
        } finally {
            answer(saved ? Departure::askNext : Departure::stay);
        }
    }

    private void answer(Consumer<Departure> answer) {
        Departure departure = waiting;
        waiting = null;
        if (departure != null) {
            answer.accept(departure);
        }
    }
}
