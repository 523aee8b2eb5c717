package io.github.workscope.vaadin.internal;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.HasElement;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.Location;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.server.VaadinSessionState;
import com.vaadin.flow.shared.Registration;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.internal.pages.Page;
import io.github.workscope.internal.pages.Pages;
import io.github.workscope.internal.spi.Ending;
import io.github.workscope.internal.spi.Visitor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The screen of one route or layout, which ends once no UI shows that. It is used under the Vaadin session's lock. */
final class RouteScreen {

    private final Component route;
    private final Location location;
    private final Page page;
    private final Pages pages;
    private @Nullable Registration uiListener;
    private boolean beingReplaced;
    private boolean abandoned;

    RouteScreen(Component route, Location location, Page page, Pages pages) {
        this.route = route;
        this.location = location;
        this.page = page;
        this.pages = pages;
    }

    /** Returns a route's screen, if it has one. */
    static Optional<RouteScreen> of(HasElement route) {
        return route instanceof Component component
                ? Optional.ofNullable(ComponentUtil.getData(component, RouteScreen.class))
                : Optional.empty();
    }

    static Visitor visitor(UI ui) {
        VaadinSession session = ui.getSession();
        VaadinRequest request = VaadinRequest.getCurrent();
        return Visitor.of(
                session.getPushId(),
                request == null ? null : request.getUserPrincipal(),
                session.getBrowser().getAddress(),
                request == null || !session.getSession().isNew());
    }

    /** Tells whether leaving now would lose changes that the user has not given up. */
    boolean wouldLoseChanges() {
        return !abandoned && isOpen() && screen().hasChanges();
    }

    /** A screen that expired while the question was shown has no changes either, but has not saved them. */
    boolean isSaved() {
        Ending ending = page.control().info().ending();
        return ending == null
                ? isOpen() && !screen().hasChanges()
                : ending.reason() == ScopeEndedException.Reason.COMPLETED;
    }

    /** Notes that the user has given up the changes. The screen stays usable until its route has been detached. */
    void abandon() {
        abandoned = true;
    }

    /** If something else has stopped the navigation, the user goes on editing and must be asked again. */
    void resumeIfShown() {
        abandoned &= !route.isAttached();
    }

    void tieTo(UI ui) {
        VaadinSession session = ui.getSession();
        ComponentUtil.setData(route, RouteScreen.class, this);
        route.addAttachListener(attach -> watch(attach.getUI(), session));
        route.addDetachListener(detach -> endUnlessShown(session));
        // A navigation that is forwarded, or that fails, never attaches its route.
        endUnlessShown(session);
    }

    /** Counts what the user has just done as use of the screen, although it may have called no bean. */
    void touch(UI ui) {
        if (isOpen() && !screen().isBusy()) {
            page.control().enter().close();
            pages.revisit(page, visitor(ui));
        }
    }

    /** Keeps the router from using this instance again if it is the navigation's target, or its screen is lost or given up. */
    void beforeNavigationTo(Class<?> target) {
        beingReplaced = route.getClass() == target || abandoned || !isOpen();
    }

    boolean isBeingReplaced() {
        return beingReplaced;
    }

    void afterNavigation() {
        beingReplaced = false;
    }

    boolean isOpen() {
        return screen().isOpen();
    }

    /** Vaadin also preserves a route for another query string, and for a link to itself. Neither is a reload. */
    void endUnlessReloaded(Location shown) {
        if (abandoned || !location.getQueryParameters().equals(shown.getQueryParameters())) {
            end(ScopeEndedException.Reason.OWNER_ENDED);
        }
    }

    /** A reload takes a preserved route out of its UI with no detach event, and may then fail to show it again. */
    private void watch(UI ui, VaadinSession session) {
        stopWatching();
        uiListener = ui.addDetachListener(detach -> endUnlessShown(session));
    }

    private void stopWatching() {
        if (uiListener != null) {
            uiListener.remove();
            uiListener = null;
        }
    }

    /** Decides once the current work is done, so that detach listeners can use the screen and a layout can move it. */
    @SuppressWarnings("FutureReturnValueIgnored") // Vaadin passes a failure to the session's error handler.
    private void endUnlessShown(VaadinSession session) {
        session.access(() -> {
            if (!route.isAttached()) {
                stopWatching();
                end(
                        session.getState() == VaadinSessionState.OPEN
                                ? ScopeEndedException.Reason.OWNER_ENDED
                                : ScopeEndedException.Reason.LOGGED_OUT);
            }
        });
    }

    private void end(ScopeEndedException.Reason reason) {
        page.control().endWhenFree(abandoned ? ScopeEndedException.Reason.DISCARDED : reason);
    }

    private UnitOfWork screen() {
        return page.control().screen();
    }
}
