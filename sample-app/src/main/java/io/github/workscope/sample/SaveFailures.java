package io.github.workscope.sample;

import jakarta.validation.ConstraintViolationException;
import java.util.Locale;
import java.util.stream.Collectors;
import org.springframework.dao.DataIntegrityViolationException;

/** Says in a user's words why something was not stored. */
public final class SaveFailures {

    static final String NAME_IS_TAKEN = "Another list has that name.";

    private SaveFailures() {}

    public static String explain(ConstraintViolationException failure) {
        return failure.getConstraintViolations().stream()
                .map(violation -> violation.getPropertyPath().iterator().next() + " " + violation.getMessage())
                .distinct()
                .sorted()
                .collect(Collectors.joining("; "));
    }

    public static String explain(DataIntegrityViolationException failure) {
        // The two databases word this differently, but both name the constraint.
        boolean duplicateName = String.valueOf(failure.getMostSpecificCause().getMessage())
                .toLowerCase(Locale.ROOT)
                .contains("todo_list_name_unique");
        return duplicateName ? NAME_IS_TAKEN : "The change conflicts with what is stored.";
    }
}
