/** Support for testing applications that use Workscope. Start at {@link io.github.workscope.test.WorkscopeExtension}. */
@NullMarked
package io.github.workscope.test;

import org.jspecify.annotations.NullMarked;
