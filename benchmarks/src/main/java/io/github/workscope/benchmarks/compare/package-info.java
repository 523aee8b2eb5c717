/** Workscope beside what it replaces. Start at {@link io.github.workscope.benchmarks.compare.Compare}. */
@NullMarked
package io.github.workscope.benchmarks.compare;

import org.jspecify.annotations.NullMarked;
