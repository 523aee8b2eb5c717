/**
 * Shows what the scopes are doing: in Micrometer, in the actuator and in the log. Nothing here is API; the public classes
 * are public only for the auto-configuration.
 */
@NullMarked
package io.github.workscope.observability;

import org.jspecify.annotations.NullMarked;
