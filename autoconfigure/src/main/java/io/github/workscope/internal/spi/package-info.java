/** The one face of the core that the adapters see: {@link io.github.workscope.internal.spi.Scopes} and the types in its
 * signatures. Applications do not use it. */
@NullMarked
package io.github.workscope.internal.spi;

import org.jspecify.annotations.NullMarked;
