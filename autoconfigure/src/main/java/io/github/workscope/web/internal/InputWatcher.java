package io.github.workscope.web.internal;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Notes each binder and each failure of a request, before the application sees them. */
@ControllerAdvice
public final class InputWatcher implements HandlerExceptionResolver, Ordered {

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        Input input = Input.of(request);
        if (response.isCommitted()) {
            // The handler's answer is on its way, as when the client has gone, so no one would learn of a rejection.
            input.accept();
        }
        input.failedWith(failure);
        return null;
    }

    @InitBinder
    void watch(WebDataBinder binder, HttpServletRequest request) {
        if (binder.getTarget() == null && binder.getTargetType() == null) {
            // It only converts a single value.
            return;
        }
        Input.of(request).add(binder);
        Visit visit = Dispatch.visitOf(request);
        if (visit != null) {
            visit.beforeBinding();
            UnboundScreenFields.check(binder, request);
        }
    }
}
