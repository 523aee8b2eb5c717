package io.github.workscope;

/** Another thread stayed inside a screen for longer than the caller could wait. The caller's work did not start. */
public final class ScreenBusyException extends WorkscopeException {

    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public ScreenBusyException(String message) {
        super(message);
    }
}
