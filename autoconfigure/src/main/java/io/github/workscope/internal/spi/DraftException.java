package io.github.workscope.internal.spi;

import io.github.workscope.WorkscopeException;
import org.jspecify.annotations.Nullable;

/** A draft could not be found, read or stored. Applications see it as a {@link WorkscopeException}. */
public final class DraftException extends WorkscopeException {

    private static final long serialVersionUID = 1L;

    private final Kind kind;
    private boolean afterASave;

    /** What went wrong. */
    public enum Kind {
        /** The owner has no draft with that id. */
        UNKNOWN,
        /** It is damaged, or does not fit this version of the application. */
        UNREADABLE,
        /** Another node changed or ended it at the same time. */
        OUTDATED,
        /** It would exceed the size limit. */
        TOO_LARGE,
        /** The screen holds something that a draft cannot. */
        UNSTORABLE,
        /** The database failed. */
        UNAVAILABLE
    }

    /** Creates the exception. */
    public DraftException(Kind kind, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
    }

    /** Creates the error for an id that is unknown, or someone else's. */
    public static DraftException unknown() {
        return new DraftException(
                Kind.UNKNOWN,
                "This owner has no draft with that id and view model. Nothing was changed. Take an id from drafts.list().",
                null);
    }

    /** Tells what went wrong. */
    public Kind kind() {
        return kind;
    }

    /** Returns this failure for a call that had saved before it. */
    public DraftException afterASave() {
        DraftException later = new DraftException(
                kind, getMessage() + " Its save in this call is stored, and must not be repeated.", getCause());
        later.afterASave = true;
        return later;
    }

    /** Tells whether the call had saved before it failed. */
    public boolean isAfterASave() {
        return afterASave;
    }
}
