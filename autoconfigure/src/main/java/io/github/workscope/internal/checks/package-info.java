/** Finds mistakes in bean definitions and properties at start-up, and reports them together. */
@NullMarked
package io.github.workscope.internal.checks;

import org.jspecify.annotations.NullMarked;
