package io.github.workscope.autoconfigure;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;

/** Wires the checks part. */
@AutoConfiguration(after = WorkscopeAutoConfiguration.class)
@ConditionalOnBooleanProperty(name = "workscope.enabled", matchIfMissing = true)
public final class WorkscopeChecksAutoConfiguration {}
