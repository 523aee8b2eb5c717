package io.github.workscope.web.internal;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.PropertyAccessException;
import org.springframework.validation.BindException;
import org.springframework.validation.DataBinder;
import org.springframework.validation.method.MethodValidationResult;
import org.springframework.web.bind.ServletRequestBindingException;
import org.springframework.web.bind.WebDataBinder;

/** What became of one request's input. Spring announces no binding errors, so this keeps the binders and asks them. */
final class Input {

    private static final String ATTRIBUTE = Input.class.getName();

    private final List<WebDataBinder> binders = new ArrayList<>();
    private boolean awaitsAcceptance;
    private boolean failed;
    private int rejectingFailures;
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
        awaitsAcceptance = true;
    }

    /** Notes that the application has taken what was bound so far, so that a later failure says nothing about it. */
    void accept() {
        awaitsAcceptance = false;
    }

    /** A binder, a validator, method security and the handler itself can each refuse input with any exception. */
    void failedWith(Exception failure) {
        failed = true;
        if (awaitsAcceptance || isAboutInput(failure)) {
            rejectingFailures++;
        }
    }

    boolean hasFailed() {
        return failed;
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

    List<Object> rejectedTargets() {
        return binders.stream()
                .filter(binder -> binder.getBindingResult().hasErrors())
                .map(DataBinder::getTarget)
                .filter(Objects::nonNull)
                .toList();
    }

    private int faults() {
        int faults = rejectingFailures;
        for (WebDataBinder binder : binders) {
            faults += binder.getBindingResult().getErrorCount();
        }
        return faults;
    }

    private static boolean isAboutInput(Exception failure) {
        return failure instanceof BindException
                || failure instanceof MethodValidationResult
                || failure instanceof ServletRequestBindingException
                || failure instanceof PropertyAccessException;
    }
}
