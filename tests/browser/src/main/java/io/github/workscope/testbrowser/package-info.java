/** A browser, and the to-do lists that the tests of Vaadin and Faces edit in it. */
package io.github.workscope.testbrowser;
