package io.github.workscope;

import org.jspecify.annotations.Nullable;

/** A scope was used in a way that it cannot honour. The message says what became of the data, and the fix. */
public class WorkscopeException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public WorkscopeException(String message) {
        super(message);
    }

    /** Creates the exception with its cause. */
    public WorkscopeException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
