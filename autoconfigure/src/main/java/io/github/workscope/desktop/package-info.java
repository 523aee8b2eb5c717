/**
 * Ties a screen to a desktop window. Start at {@link io.github.workscope.desktop.FxWindows} or {@link
 * io.github.workscope.desktop.SwingWindows}. No auto-configuration refers to this package, so an application that does
 * not call it loads neither toolkit.
 */
@NullMarked
package io.github.workscope.desktop;

import org.jspecify.annotations.NullMarked;
