/** Takes samples from contenders in turns and reports them. It knows nothing of what they do. */
@NullMarked
package io.github.workscope.benchmarks.measure;

import org.jspecify.annotations.NullMarked;
