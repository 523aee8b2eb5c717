/** The pages: an overview, and an editor with a draft for each browser tab. */
@NullMarked
package io.github.workscope.sample.web;

import org.jspecify.annotations.NullMarked;
