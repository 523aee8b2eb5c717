/** The JSON API. Each method of its service is a call, which has committed before the response is written. */
@NullMarked
package io.github.workscope.sample.api;

import org.jspecify.annotations.NullMarked;
