/** What the comparisons and the load runs share: their command line, and how they start an application. */
@NullMarked
package io.github.workscope.benchmarks;

import org.jspecify.annotations.NullMarked;
