package io.github.workscope.sample.web;

import io.github.workscope.sample.NotFoundException;
import io.github.workscope.web.TabScreenException;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.servlet.ModelAndView;

/** Shows failures in the application's own page. */
@ControllerAdvice(basePackageClasses = ErrorPages.class)
@ConditionalOnWebApplication
final class ErrorPages {

    @ExceptionHandler
    ModelAndView noScreen(TabScreenException failure, HttpServletRequest request) {
        if (failure.wasSaved() && request.getRequestURI().endsWith("/edit/save")) {
            // The second click of a double click: the first has saved.
            return new ModelAndView("redirect:/?saved");
        }
        return page(failure.getStatus(), failure.getMessage());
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
