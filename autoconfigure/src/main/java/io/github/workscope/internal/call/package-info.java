/** The policy for calls and web requests: a session and a transaction that last as long as a method or a request. */
@NullMarked
package io.github.workscope.internal.call;

import org.jspecify.annotations.NullMarked;
