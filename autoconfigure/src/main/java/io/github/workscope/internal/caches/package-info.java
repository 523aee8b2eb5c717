/** Keeps drafts and outdated values out of Spring's caches. */
@NullMarked
package io.github.workscope.internal.caches;

import org.jspecify.annotations.NullMarked;
