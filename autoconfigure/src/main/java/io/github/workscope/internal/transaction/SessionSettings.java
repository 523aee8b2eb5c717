package io.github.workscope.internal.transaction;

/**
 * How a scope's sessions differ from the application's other sessions.
 *
 * @param flushBeforeQueries whether a call's queries see its own changes
 */
public record SessionSettings(int jdbcBatchSize, int fetchBatchSize, boolean flushBeforeQueries) {}
