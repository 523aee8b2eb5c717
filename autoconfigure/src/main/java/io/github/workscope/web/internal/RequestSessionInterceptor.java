package io.github.workscope.web.internal;

import io.github.workscope.internal.spi.Scopes;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.AsyncHandlerInterceptor;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** Gives a request one session from before binding until after rendering. A forward shares it. */
final class RequestSessionInterceptor implements AsyncHandlerInterceptor {

    private static final String ATTRIBUTE = RequestSessionInterceptor.class.getName();

    private final Scopes scopes;

    RequestSessionInterceptor(Scopes scopes) {
        this.scopes = scopes;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getAttribute(ATTRIBUTE) == null && !(handler instanceof ResourceHttpRequestHandler)) {

            Input input = Input.of(request);
            Runnable end = scopes.beginRequest(nameOf(handler), input::isNewlyRejected, input::rejectedTargets);
            request.setAttribute(ATTRIBUTE, new Begun(handler, end));
        }
        return true;
    }

    @Override
    public void afterConcurrentHandlingStarted(
            HttpServletRequest request, HttpServletResponse response, Object handler) {
        afterCompletion(request, response, handler, null);
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        if (request.getAttribute(ATTRIBUTE) instanceof Begun begun && begun.handler == handler) {
            request.removeAttribute(ATTRIBUTE);
            begun.end.run();
        }
    }

    private static String nameOf(Object handler) {
        return handler instanceof HandlerMethod method
                ? method.getBeanType().getSimpleName() + "."
                        + method.getMethod().getName()
                : ClassUtils.getUserClass(handler).getSimpleName();
    }

    private record Begun(Object handler, Runnable end) {}
}
