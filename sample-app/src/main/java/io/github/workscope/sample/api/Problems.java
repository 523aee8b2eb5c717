package io.github.workscope.sample.api;

import io.github.workscope.sample.NotFoundException;
import io.github.workscope.sample.SaveFailures;
import jakarta.validation.ConstraintViolationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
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
@ConditionalOnWebApplication
final class Problems extends ResponseEntityExceptionHandler {

    @ExceptionHandler
    ProblemDetail notFound(NotFoundException failure) {
        return ProblemDetail.forStatusAndDetail(HttpStatus.NOT_FOUND, failure.getMessage());
    }

    @ExceptionHandler
    ProblemDetail invalid(ConstraintViolationException failure) {
        return ProblemDetail.forStatusAndDetail(HttpStatus.BAD_REQUEST, SaveFailures.explain(failure));
    }

    @ExceptionHandler
    ProblemDetail outdated(ConcurrencyFailureException failure) {
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.CONFLICT, "Someone else changed this list. Read it again, then repeat your change.");
    }

    @ExceptionHandler
    ProblemDetail refused(DataIntegrityViolationException failure) {
        return ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, SaveFailures.explain(failure));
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
