package io.github.workscope.internal.screen;

/** What kind of code joins a screen's pending work. */
public enum Joiner {
    /** A repository's own method, which changes entities only through the session. */
    REPOSITORY,
    /** Any other method that begins a transaction. */
    SERVICE,
    /** A call inside another call. It begins no transaction, so Spring does not report its failure. */
    NESTED_CALL
}
