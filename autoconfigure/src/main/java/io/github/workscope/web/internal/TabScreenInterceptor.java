package io.github.workscope.web.internal;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.AsyncHandlerInterceptor;

/** Keeps a request's thread inside its tab's screen from before binding until after rendering. */
final class TabScreenInterceptor implements AsyncHandlerInterceptor {

    private final Tabs tabs;

    TabScreenInterceptor(Tabs tabs) {
        this.tabs = tabs;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (handler instanceof HandlerMethod method) {
            new Dispatch(tabs, handler, request, response).start(ScreenParameter.find(method));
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
        Dispatch dispatch = Dispatch.of(request);
        if (dispatch != null) {
            dispatch.end(handler, failure != null);
        }
    }
}
