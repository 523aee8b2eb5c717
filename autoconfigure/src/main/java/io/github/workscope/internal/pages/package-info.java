/** Counts the screens that browsers have open, for every web framework alike. */
@NullMarked
package io.github.workscope.internal.pages;

import org.jspecify.annotations.NullMarked;
