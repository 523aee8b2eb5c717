/** Gives each Vaadin route that injects a view model a screen, and asks before its changes are left behind. */
@NullMarked
package io.github.workscope.vaadin;

import org.jspecify.annotations.NullMarked;
