/** Workscope's API: a Hibernate session for each call and each screen. Start at {@link io.github.workscope.Workscopes}. */
@NullMarked
package io.github.workscope;

import org.jspecify.annotations.NullMarked;
