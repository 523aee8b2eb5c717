/** Ties a screen to each Faces view. Applications do not use it; Faces needs its classes to be public. */
@NullMarked
package io.github.workscope.faces.internal;

import org.jspecify.annotations.NullMarked;
