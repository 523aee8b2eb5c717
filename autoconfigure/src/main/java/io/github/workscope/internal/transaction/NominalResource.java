package io.github.workscope.internal.transaction;

/**
 * Marks what a screen binds to a thread to make Spring see a transaction where the database has none. An independent call
 * sets all of it aside.
 */
public interface NominalResource {}
