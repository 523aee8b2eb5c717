/** Tells what a statement would do, and shows each statement of a connection to a guard before it runs. */
@NullMarked
package io.github.workscope.internal.sql;

import org.jspecify.annotations.NullMarked;
