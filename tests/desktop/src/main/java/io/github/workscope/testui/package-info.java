/** What tests of windows share: the display, and each toolkit's thread. */
package io.github.workscope.testui;
