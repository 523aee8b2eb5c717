package io.github.workscope.sample.web;

import io.github.workscope.sample.NotFoundException;
import io.github.workscope.web.TabScreenException;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.http.HttpStatus;
import org.springframework.validation.BindException;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.servlet.ModelAndView;

/** Shows failures in the application's own page. */
@ControllerAdvice(basePackageClasses = ErrorPages.class)
@ConditionalOnWebApplication
final class ErrorPages {

    @ExceptionHandler
    ModelAndView noScreen(TabScreenException failure, HttpServletRequest request) {
        if (failure.isRepeat() && request.getMethod().equals("POST")) {
            // A double click, or a request whose answer was lost: the first one has been applied.
            if (failure.wasSaved()) {
                return new ModelAndView("redirect:/?saved");
            }
            if (failure.getStatus() == HttpStatus.CONFLICT) {
                return new ModelAndView("redirect:/edit", "_screen", request.getParameter("_screen"));
            }
        }
        if (failure.getStatus() == HttpStatus.TOO_MANY_REQUESTS) {
            // Workscope's own page lists the drafts, and offers to discard one.
            throw failure;
        }
        return page(failure.getStatus(), failure.getMessage());
    }

    @ExceptionHandler(BindException.class)
    ModelAndView notUnderstood() {
        return page(HttpStatus.UNPROCESSABLE_CONTENT, "The form was not understood. Your draft is as it was.");
    }

    @ExceptionHandler
    ModelAndView notFound(NotFoundException failure) {
        return page(HttpStatus.NOT_FOUND, failure.getMessage());
    }

    @ExceptionHandler(IndexOutOfBoundsException.class)
    ModelAndView badPosition() {
        return page(HttpStatus.BAD_REQUEST, "The form does not match the draft. Reload the page.");
    }

    private static ModelAndView page(HttpStatus status, @Nullable String explanation) {
        return new ModelAndView("error", status).addObject("explanation", explanation);
    }
}
