package io.github.workscope.web.internal;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.InvalidPropertyException;
import org.springframework.beans.PropertyAccessException;
import org.springframework.validation.BindException;
import org.springframework.validation.method.MethodValidationResult;
import org.springframework.web.bind.ServletRequestBindingException;
import org.springframework.web.bind.WebDataBinder;

/** What became of one request's input. Spring announces no binding errors, so this keeps the binders and asks them. */
final class Input {

    private static final String ATTRIBUTE = Input.class.getName();

    private final List<WebDataBinder> binders = new ArrayList<>();
    private @Nullable Exception failure;
    private int faultsReported;

    static Input of(HttpServletRequest request) {
        if (request.getAttribute(ATTRIBUTE) instanceof Input input) {
            return input;
        }
        Input input = new Input();
        request.setAttribute(ATTRIBUTE, input);
        return input;
    }

    void add(WebDataBinder binder) {
        binders.add(binder);
    }

    void failedWith(Exception exception) {
        failure = exception;
    }

    boolean hasFailed() {
        return failure != null;
    }

    boolean isRejected() {
        return faults() > 0;
    }

    /** Tells whether more input has been rejected since this was last asked. */
    boolean isNewlyRejected() {
        int before = faultsReported;
        faultsReported = faults();
        return faultsReported > before;
    }

    private int faults() {
        boolean bindingThrew = failure instanceof BindException
                || failure instanceof MethodValidationResult
                || failure instanceof ServletRequestBindingException
                || failure instanceof PropertyAccessException
                || failure instanceof InvalidPropertyException;
        int faults = bindingThrew ? 1 : 0;
        for (WebDataBinder binder : binders) {
            faults += binder.getBindingResult().getErrorCount();
        }
        return faults;
    }
}
