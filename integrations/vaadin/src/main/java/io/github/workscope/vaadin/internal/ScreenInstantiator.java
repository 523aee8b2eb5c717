package io.github.workscope.vaadin.internal;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasElement;
import com.vaadin.flow.router.NavigationEvent;
import com.vaadin.flow.server.VaadinService;
import com.vaadin.flow.spring.SpringInstantiator;
import io.github.workscope.internal.pages.Page;
import io.github.workscope.internal.pages.Pages;
import io.github.workscope.internal.spi.Scopes;
import java.util.Optional;
import org.springframework.context.ApplicationContext;

/** Builds a route or a layout that injects a view model inside a new screen, and any other as Vaadin does. */
final class ScreenInstantiator extends SpringInstantiator {

    private static final long serialVersionUID = 1L;

    private final transient Scopes scopes;
    private final transient Pages pages;
    private final transient KnownRoutes routes;

    ScreenInstantiator(
            VaadinService service, ApplicationContext context, Scopes scopes, Pages pages, KnownRoutes routes) {
        super(service, context);
        this.scopes = scopes;
        this.pages = pages;
        this.routes = routes;
    }

    @Override
    public <T extends HasElement> T createRouteTarget(Class<T> type, NavigationEvent event) {
        RouteBeans beans = routes.beansOf(type);
        Optional<Class<?>> viewModel = beans.viewModel();
        if (viewModel.isEmpty()) {
            return super.createRouteTarget(type, event);
        }
        beans.createLongLived();
        Page page = pages.open(viewModel.get(), RouteScreen.visitor(event.getUI()));
        try {
            T route = scopes.build(page.control().screen(), () -> super.createRouteTarget(type, event), null);
            new RouteScreen((Component) route, event.getLocation(), page, pages).tieTo(event.getUI());
            return route;
        } catch (RuntimeException | Error e) {
            page.control().screen().discard();
            throw e;
        }
    }

    /** The router shows a route again if this gives the class that it wants, and otherwise builds a new one. */
    @Override
    public Class<?> getApplicationClass(Object instance) {
        return instance instanceof HasElement route
                        && RouteScreen.of(route)
                                .filter(RouteScreen::isBeingReplaced)
                                .isPresent()
                ? RouteScreen.class
                : super.getApplicationClass(instance);
    }
}
