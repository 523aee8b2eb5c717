package io.github.workscope.web.internal;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.AsyncHandlerInterceptor;

/** Keeps a request's thread inside its tab's screen from before binding until after rendering. */
final class TabScreenInterceptor implements AsyncHandlerInterceptor {

    private final Tabs tabs;
    private final Set<Method> warned = ConcurrentHashMap.newKeySet();

    TabScreenInterceptor(Tabs tabs) {
        this.tabs = tabs;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (handler instanceof HandlerMethod method) {
            new Dispatch(tabs, handler, request, response).start(ScreenParameter.find(method));
            Visit visit = Dispatch.visitOf(request);
            if (visit != null && visit.isFormWithoutRevision() && warned.add(method.getMethod())) {
                LogFactory.getLog(TabScreenInterceptor.class)
                        .warn(
                                "A form was posted to " + method
                                        + " without _screenRevision, so posting it twice applies it twice. Give the form a th:action, or a hidden field of that name.");
            }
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
