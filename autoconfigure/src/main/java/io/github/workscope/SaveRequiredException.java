package io.github.workscope;

/** Something that would write or lock at once was tried in a screen outside a save. It had no effect. */
public final class SaveRequiredException extends WorkscopeException {

    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public SaveRequiredException(String message) {
        super(message);
    }
}
