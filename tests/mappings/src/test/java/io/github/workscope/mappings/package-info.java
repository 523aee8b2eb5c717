/**
 * A differential test: seeded scripts of edits run on a screen and in a plain transaction, and must store the same.
 * {@link io.github.workscope.mappings.Settings} lists the properties that select what runs.
 */
package io.github.workscope.mappings;
