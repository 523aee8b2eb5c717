/** Wraps the requests and responses of tabs. */
@NullMarked
package io.github.workscope.web.internal.servlet;

import org.jspecify.annotations.NullMarked;
