/** Properties and wiring. */
@NullMarked
package io.github.workscope.autoconfigure;

import org.jspecify.annotations.NullMarked;
