/** The entities that every contender works on. Nothing here knows of Workscope. */
@NullMarked
package io.github.workscope.benchmarks.model;

import org.jspecify.annotations.NullMarked;
