/** Ties screens and request sessions to Spring MVC's requests. Not API: its public types are for the wiring alone. */
@NullMarked
package io.github.workscope.web.internal;

import org.jspecify.annotations.NullMarked;
