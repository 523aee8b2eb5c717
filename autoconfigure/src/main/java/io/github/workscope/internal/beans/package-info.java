/** The Spring scopes, the proxies through which calls and screens are entered, and the beans that they own. */
@NullMarked
package io.github.workscope.internal.beans;

import org.jspecify.annotations.NullMarked;
