package io.github.workscope.internal.spi;

import io.github.workscope.WorkscopeException;

/** A limit on open screens was reached. Applications see it as a {@link WorkscopeException}. */
public final class TooManyScreensException extends WorkscopeException {

    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public TooManyScreensException(String message) {
        super(message);
    }
}
