package io.github.workscope.internal.spi;

import io.github.workscope.WorkscopeException;

/** A key names no entity of the screen, or one that has been removed. Applications see it as a {@link WorkscopeException}. */
public final class UnknownKeyException extends WorkscopeException {

    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public UnknownKeyException(String message) {
        super(message);
    }
}
