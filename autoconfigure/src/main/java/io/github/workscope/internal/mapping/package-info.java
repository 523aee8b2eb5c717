/** Describes the attributes of entity classes, and copies and compares their values one at a time. */
@NullMarked
package io.github.workscope.internal.mapping;

import org.jspecify.annotations.NullMarked;
