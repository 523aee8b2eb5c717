package io.github.workscope.internal.spi;

import io.github.workscope.WorkscopeException;

/** A limit on open screens was reached. Applications see it as a {@link WorkscopeException}. */
public final class TooManyScreensException extends WorkscopeException {

    private static final long serialVersionUID = 1L;

    private final Whose whose;

    /** Whose screens fill the limit. */
    public enum Whose {
        VISITOR,
        ADDRESS,
        APPLICATION
    }

    /** Creates the exception. */
    public TooManyScreensException(Whose whose, String message) {
        super(message);
        this.whose = whose;
    }

    /** Tells whose screens fill the limit. */
    public Whose whose() {
        return whose;
    }
}
