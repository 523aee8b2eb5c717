package io.github.workscope.vaadin;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.server.Command;
import io.github.workscope.vaadin.internal.LeaveQuestion;

/** Adds behaviour to a route that has a screen. */
public final class VaadinScreens {

    private VaadinScreens() {}

    /**
     * Asks "save, discard or stay" before a navigation leaves a route whose screen has changes. Call it once, from the
     * route's constructor. It cannot ask when the browser closes or reloads the tab, or goes to another site.
     *
     * @param route a route or a layout that injects a view model. Attaching any other component fails
     * @param save runs when the user chooses to save. The navigation goes on only if the screen has no changes afterwards,
     *     so the user stays if this throws, or reports a failure and returns
     * @return the dialog, so that its English texts can be replaced. Confirm saves, reject discards, and cancel stays
     */
    public static ConfirmDialog confirmLeaving(Component route, Command save) {
        return new LeaveQuestion(route, save).dialog();
    }
}
