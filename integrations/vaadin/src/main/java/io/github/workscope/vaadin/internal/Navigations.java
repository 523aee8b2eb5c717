package io.github.workscope.vaadin.internal;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.PollEvent;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeLeaveEvent;
import com.vaadin.flow.router.HasErrorParameter;
import com.vaadin.flow.router.Location;
import com.vaadin.flow.server.ServiceInitEvent;
import com.vaadin.flow.server.VaadinServiceInitListener;
import com.vaadin.flow.server.communication.RpcInvocationEvent;
import com.vaadin.flow.server.communication.RpcInvocationListener;
import io.github.workscope.internal.spi.Scopes;
import java.util.List;

/** Watches each UI, so that every navigation gets a screen of its own and a screen that is in use does not expire. */
@SuppressWarnings("FutureReturnValueIgnored") // Vaadin passes a failure in UI.access to the session's error handler.
final class Navigations implements VaadinServiceInitListener, RpcInvocationListener {

    private static final long serialVersionUID = 1L;

    private final transient Scopes scopes;
    private final transient KnownRoutes routes;

    Navigations(Scopes scopes, KnownRoutes routes) {
        this.scopes = scopes;
        this.routes = routes;
    }

    @Override
    public void serviceInit(ServiceInitEvent event) {
        event.getSource().addRpcInvocationListener(this);
        event.getSource().addUIInitListener(init -> {
            UI ui = init.getUI();
            ui.addBeforeLeaveListener(this::waitUntilOutsideScreens);
            ui.addBeforeEnterListener(this::replaceRoutes);
            ui.addAfterNavigationListener(after -> screensOf(ui).forEach(RouteScreen::afterNavigation));
        });
    }

    @Override
    public void invocationStarted(RpcInvocationEvent event) {
        if (!PollEvent.DOM_EVENT_NAME.equals(event.getName())) {
            screensOf(event.getUI()).forEach(screen -> screen.touch(event.getUI()));
        }
    }

    /** If a presenter navigates, the next route would otherwise read from, and write into, the screen that it leaves. */
    private void waitUntilOutsideScreens(BeforeLeaveEvent event) {
        if (scopes.currentScreen() != null) {
            event.getUI().access(event.postpone()::proceed);
        }
    }

    private void replaceRoutes(BeforeEnterEvent event) {
        UI ui = event.getUI();
        screensOf(ui).forEach(screen -> screen.beforeNavigationTo(event.getNavigationTarget()));
        if (event.isRefreshEvent()
                && routes.beansOf(event.getNavigationTarget()).viewModel().isPresent()) {
            ui.access(() -> replacePreservedRoute(ui, event.getLocation()));
        }
    }

    /**
     * The router takes a preserved route from its cache without asking, so it can be replaced only afterwards. If its
     * screen had ended, entering it may have led to an error view.
     */
    private static void replacePreservedRoute(UI ui, Location location) {
        if (ui.getActiveRouterTargetsChain().isEmpty()) {
            return;
        }
        Component route = ui.getCurrentView();
        RouteScreen.of(route).ifPresent(screen -> screen.endUnlessReloaded(location));
        if (route instanceof HasErrorParameter || !screensOf(ui).stream().allMatch(RouteScreen::isOpen)) {
            ui.refreshCurrentRoute(false);
        }
    }

    private static List<RouteScreen> screensOf(UI ui) {
        return ui.getActiveRouterTargetsChain().stream()
                .flatMap(route -> RouteScreen.of(route).stream())
                .toList();
    }
}
