/** Writes a screen's entities and view models as JSON, and reads them into another screen. docs/drafts.md describes the format. */
@NullMarked
package io.github.workscope.internal.format;

import org.jspecify.annotations.NullMarked;
