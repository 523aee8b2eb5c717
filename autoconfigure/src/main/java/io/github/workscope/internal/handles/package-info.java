/** The objects through which an application uses a screen. */
@NullMarked
package io.github.workscope.internal.handles;

import org.jspecify.annotations.NullMarked;
