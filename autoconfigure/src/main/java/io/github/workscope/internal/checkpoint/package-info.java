/** Captures, compares and restores the state of a Hibernate session. It knows nothing of scopes or Spring. */
@NullMarked
package io.github.workscope.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
