/**
 * The JavaFX client: a list window, and an editor window for each draft. Nothing here is a {@code @Component}, so the
 * web sample never loads it.
 */
@NullMarked
package io.github.workscope.sample.desktop;

import org.jspecify.annotations.NullMarked;
