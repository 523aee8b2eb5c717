package io.github.workscope.libraries;

/** The ways to run work in a real transaction. The first involves no scope, and shows what the others must do. */
enum Transaction {
    PLAIN_SPRING,
    CALL,
    SAVE,
    TRANSACTIONAL_VIEW_MODEL_METHOD
}
