package io.github.workscope.internal.beans;

import io.github.workscope.internal.registry.IdleLimit;

/**
 * How screens end.
 *
 * @param saveOnClose whether {@code close()} saves
 * @param idleLimit the limit for screens outside the web
 */
public record ScreenSettings(boolean saveOnClose, IdleLimit idleLimit) {}
