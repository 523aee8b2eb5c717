/** An operation's Hibernate sessions, and how they meet Spring's transactions. */
@NullMarked
package io.github.workscope.internal.session;

import org.jspecify.annotations.NullMarked;
