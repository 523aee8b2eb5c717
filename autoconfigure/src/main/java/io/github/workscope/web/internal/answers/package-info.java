/** What a client is told when its request fails. */
@NullMarked
package io.github.workscope.web.internal.answers;

import org.jspecify.annotations.NullMarked;
