/** The application's databases, real transactions on them, and the state that Spring keeps on a thread. */
@NullMarked
package io.github.workscope.internal.transaction;

import org.jspecify.annotations.NullMarked;
