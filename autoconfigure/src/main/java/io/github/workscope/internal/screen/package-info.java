/** The policy for screens: edits wait for a save, other transactions join the screen, and a failure undoes only its
 * own work. */
@NullMarked
package io.github.workscope.internal.screen;

import org.jspecify.annotations.NullMarked;
