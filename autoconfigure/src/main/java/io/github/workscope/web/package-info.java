/** A screen for each browser tab in Spring MVC. Start at {@link io.github.workscope.web.TabScreen}. */
@NullMarked
package io.github.workscope.web;

import org.jspecify.annotations.NullMarked;
