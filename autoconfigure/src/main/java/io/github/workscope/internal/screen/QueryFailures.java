package io.github.workscope.internal.screen;

import io.github.workscope.SaveConflictException;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.registry.ScreenOperation;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.util.ClassUtils;

/** Tells whoever ran a query why it failed as a save would. The exception keeps its type, since that is what callers catch. */
final class QueryFailures {

    private static final boolean VALIDATION = ClassUtils.isPresent(
            "jakarta.validation.ConstraintViolationException", QueryFailures.class.getClassLoader());

    private QueryFailures() {}

    static RuntimeException explain(RuntimeException failure, ScreenOperation screen) {
        String note = screen
                + " ran a query that had to write its unsaved changes first, in order to see them, and they cannot be written. Nothing was stored, and it keeps them. Correct them, or give the query the flush mode COMMIT to read stored rows.";
        RuntimeException explained = withMessage(failure, note + " " + failure.getMessage());
        if (explained == null) {
            failure.addSuppressed(new WorkscopeException(note));
            return failure;
        }
        explained.setStackTrace(failure.getStackTrace());
        Arrays.stream(failure.getSuppressed()).forEach(explained::addSuppressed);
        return explained;
    }

    /** Returns null if a copy would lose something. */
    private static @Nullable RuntimeException withMessage(RuntimeException failure, String message) {
        if (failure instanceof SaveConflictException conflict) {
            return new SaveConflictException(message, conflict.getConflicts());
        }
        Class<? extends RuntimeException> type = failure.getClass();
        if (type.getPackage() == DataAccessException.class.getPackage()
                && !(failure instanceof IncorrectResultSizeDataAccessException)) {
            Constructor<? extends RuntimeException> constructor =
                    ClassUtils.getConstructorIfAvailable(type, String.class, Throwable.class);
            return constructor == null ? null : BeanUtils.instantiateClass(constructor, message, failure.getCause());
        }
        return VALIDATION ? Validation.withMessage(failure, message) : null;
    }

    /** Kept apart so that Bean Validation's classes are loaded only where they exist. */
    private static final class Validation {
        static @Nullable RuntimeException withMessage(RuntimeException failure, String message) {
            return failure instanceof jakarta.validation.ConstraintViolationException invalid
                    ? new jakarta.validation.ConstraintViolationException(message, invalid.getConstraintViolations())
                    : null;
        }
    }
}
