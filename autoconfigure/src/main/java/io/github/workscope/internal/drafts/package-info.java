/** Screens that have owners: their list, the table that keeps durable ones, and how those leave memory and come back. */
@NullMarked
package io.github.workscope.internal.drafts;

import org.jspecify.annotations.NullMarked;
