/** What a screen reads outside a save: which statements it allows, the transactions that they need, and whether they see the draft. */
@NullMarked
package io.github.workscope.internal.reads;

import org.jspecify.annotations.NullMarked;
