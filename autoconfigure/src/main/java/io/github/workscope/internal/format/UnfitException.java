package io.github.workscope.internal.format;

/** A value cannot be written into a draft, or a draft does not fit the application. The message holds no values. */
public final class UnfitException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    /** Creates the exception. The reason completes "because". */
    public UnfitException(String reason) {
        super(reason);
    }
}
