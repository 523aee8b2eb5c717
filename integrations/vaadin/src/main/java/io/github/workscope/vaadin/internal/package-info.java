/** Ties a screen to each route. Applications do not use it. */
@NullMarked
package io.github.workscope.vaadin.internal;

import org.jspecify.annotations.NullMarked;
