package io.github.workscope.internal.checks;

import org.jspecify.annotations.Nullable;

/**
 * One mistake.
 *
 * @param bean the bean whose exemption silences it, or null if none does
 */
record Problem(@Nullable String bean, String description, String fix) {}
