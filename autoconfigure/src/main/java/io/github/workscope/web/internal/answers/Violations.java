package io.github.workscope.web.internal.answers;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;

/** Reads Bean Validation's failures. It is loaded only where that library is present. */
final class Violations {

    private Violations() {}

    /** Describes each violation without its message, its list index or its map key, since those may hold values. */
    static List<Map<String, Object>> in(Throwable failure, Function<Object, Map<String, Object>> naming) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof ConstraintViolationException invalid && invalid.getConstraintViolations() != null) {
                return invalid.getConstraintViolations().stream()
                        .filter(violation -> violation.getExecutableParameters() == null
                                && violation.getExecutableReturnValue() == null)
                        .map(violation -> describe(violation, naming))
                        .sorted(Comparator.comparing(Object::toString))
                        .toList();
            }
        }
        return List.of();
    }

    private static Map<String, Object> describe(
            ConstraintViolation<?> violation, Function<Object, Map<String, Object>> naming) {
        Map<String, Object> described = naming.apply(violation.getRootBean());
        described.put(
                "attribute",
                StreamSupport.stream(violation.getPropertyPath().spliterator(), false)
                        .filter(node -> node.getKind() == ElementKind.PROPERTY)
                        .map(node -> node.getName())
                        .collect(Collectors.joining(".")));
        described.put(
                "constraint",
                violation
                        .getConstraintDescriptor()
                        .getAnnotation()
                        .annotationType()
                        .getSimpleName());
        return described;
    }
}
