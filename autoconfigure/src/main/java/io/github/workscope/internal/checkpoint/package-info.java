/** Captures a session and puts it back into the same objects. Every undo is built on this. */
@NullMarked
package io.github.workscope.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
