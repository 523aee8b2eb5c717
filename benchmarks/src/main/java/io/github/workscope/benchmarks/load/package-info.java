/** Runs under load and faults, each checked against a ledger. Start at {@link io.github.workscope.benchmarks.load.Load}. */
@NullMarked
package io.github.workscope.benchmarks.load;

import org.jspecify.annotations.NullMarked;
