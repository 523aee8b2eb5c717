/** Makes Hibernate's flush write what a screen's user changed, in an order that the database accepts, and nothing
 * over another writer's work. */
@NullMarked
package io.github.workscope.internal.flush;

import org.jspecify.annotations.NullMarked;
