/** Reads rows as they are stored now, finds conflicts with them, and brings them into a session's own objects. */
@NullMarked
package io.github.workscope.internal.merge;

import org.jspecify.annotations.NullMarked;
