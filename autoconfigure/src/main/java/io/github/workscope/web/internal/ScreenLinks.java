package io.github.workscope.web.internal;

import io.github.workscope.WorkscopeException;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/** Tells the links that lead to a handler which needs the present screen. */
final class ScreenLinks {

    private volatile @Nullable List<Route> routes;

    boolean needsScreen(String url, Object viewModel, HttpServletRequest request) {
        PathContainer path = pathOf(url, request);
        return path != null
                && routes(request).stream()
                        .filter(route -> route.pattern.matches(path))
                        .findFirst()
                        .map(Route::screen)
                        .filter(screen ->
                                !screen.begins() && screen.viewModelType().isInstance(viewModel))
                        .isPresent();
    }

    /** Returns the part of a link's path that handlers are mapped to, or null if it leads elsewhere. */
    private static @Nullable PathContainer pathOf(String url, HttpServletRequest request) {
        if (url.startsWith("#")) {
            return null;
        }
        try {
            String target = url.split("[?#]", 2)[0];
            String path = target.isEmpty()
                    ? request.getRequestURI()
                    : URI.create(request.getRequestURI()).resolve(target).getRawPath();
            String prefix = request.getContextPath() + (request.getPathInfo() == null ? "" : request.getServletPath());
            return path != null && path.startsWith(prefix)
                    ? PathContainer.parsePath(path.substring(prefix.length()))
                    : null;
        } catch (IllegalArgumentException malformed) {
            return null;
        }
    }

    /** Lists the routes that answer a GET, the most specific first. */
    private List<Route> routes(HttpServletRequest request) {
        List<Route> known = routes;
        if (known == null) {
            List<Route> found = new ArrayList<>();
            Objects.requireNonNull(RequestContextUtils.findWebApplicationContext(request))
                    .getBeanProvider(RequestMappingHandlerMapping.class)
                    .forEach(mapping ->
                            mapping.getHandlerMethods().forEach((info, handler) -> add(info, handler, found)));
            found.sort(Comparator.comparing(Route::pattern));
            known = List.copyOf(found);
            routes = known;
        }
        return known;
    }

    private static void add(RequestMappingInfo info, HandlerMethod handler, List<Route> found) {
        Set<RequestMethod> methods = info.getMethodsCondition().getMethods();
        if (methods.isEmpty() || methods.contains(RequestMethod.GET)) {
            try {
                ScreenParameter screen = ScreenParameter.find(handler);
                info.getPatternValues()
                        .forEach(pattern ->
                                found.add(new Route(PathPatternParser.defaultInstance.parse(pattern), screen)));
            } catch (WorkscopeException | PatternParseException e) {
                // A wrong parameter is reported when its handler is called. An Ant pattern's links name their screen by
                // hand.
                LogFactory.getLog(ScreenLinks.class).debug("Links to " + handler + " get no screen", e);
            }
        }
    }

    private record Route(PathPattern pattern, @Nullable ScreenParameter screen) {}
}
