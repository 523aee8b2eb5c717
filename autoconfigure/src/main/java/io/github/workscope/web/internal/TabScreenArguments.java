package io.github.workscope.web.internal;

import io.github.workscope.WorkscopeException;
import io.github.workscope.web.TabScreen;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Supplies {@link TabScreen} parameters. */
final class TabScreenArguments implements HandlerMethodArgumentResolver {

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(TabScreen.class);
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest webRequest,
            @Nullable WebDataBinderFactory binders) {
        HttpServletRequest request = Objects.requireNonNull(webRequest.getNativeRequest(HttpServletRequest.class));
        Dispatch dispatch = Dispatch.of(request);
        if (dispatch == null) {
            throw new WorkscopeException("This request has no screen to give to " + parameter.getExecutable()
                    + ", which was not called. A method that handles a TabScreenException cannot have a @TabScreen"
                    + " parameter.");
        }
        ScreenParameter wanted = ScreenParameter.of(parameter);
        Visit visit = Dispatch.visitOf(request);
        if (wanted.begins()
                && (visit == null || !visit.began())
                && request.getDispatcherType() != DispatcherType.ASYNC) {
            throw new WorkscopeException(
                    parameter.getExecutable() + " has @TabScreen(begin = true), but is not a handler"
                            + " method. No screen was opened. Move begin = true to the handler's parameter.");
        }
        return wanted.valueFrom(dispatch.screenFor(wanted));
    }
}
