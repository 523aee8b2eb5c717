package io.github.workscope.sample.api;

import io.github.workscope.sample.NotFoundException;
import jakarta.validation.ConstraintViolationException;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

/** Turns the API's failures into problem details. The superclass covers bad JSON and bad parameters. */
@RestControllerAdvice(basePackageClasses = ListController.class)
final class Problems extends ResponseEntityExceptionHandler {

    @ExceptionHandler
    ProblemDetail notFound(NotFoundException failure) {
        return ProblemDetail.forStatusAndDetail(HttpStatus.NOT_FOUND, failure.getMessage());
    }

    @ExceptionHandler
    ProblemDetail invalid(ConstraintViolationException failure) {
        return badRequest(failure.getConstraintViolations().stream()
                .map(violation -> violation.getPropertyPath().iterator().next() + " " + violation.getMessage()));
    }

    @ExceptionHandler
    ProblemDetail outdated(ConcurrencyFailureException failure) {
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.CONFLICT, "Someone else changed this list. Read it again, then repeat your change.");
    }

    @ExceptionHandler
    ProblemDetail refused(DataIntegrityViolationException failure) {
        // The two databases word this differently, but both name the constraint.
        boolean duplicateName = String.valueOf(failure.getMostSpecificCause().getMessage())
                .toLowerCase(Locale.ROOT)
                .contains("todo_list_name_unique");
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.CONFLICT,
                duplicateName ? "Another list has that name." : "The change conflicts with what is stored.");
    }

    @Override
    protected @Nullable ResponseEntity<Object> handleMethodArgumentNotValid(
            MethodArgumentNotValidException failure, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        ProblemDetail problem = badRequest(
                failure.getFieldErrors().stream().map(error -> error.getField() + " " + error.getDefaultMessage()));
        return handleExceptionInternal(failure, problem, headers, status, request);
    }

    private static ProblemDetail badRequest(Stream<String> faults) {
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.BAD_REQUEST, faults.distinct().sorted().collect(Collectors.joining("; ")));
    }
}
