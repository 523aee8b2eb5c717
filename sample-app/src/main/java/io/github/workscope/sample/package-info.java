/** A to-do application: its lists, their repository, and the view model that edits one. */
@NullMarked
package io.github.workscope.sample;

import org.jspecify.annotations.NullMarked;
