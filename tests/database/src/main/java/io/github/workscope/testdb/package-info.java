/** Gives this project's tests a real PostgreSQL, MariaDB or H2 with no set-up. */
@NullMarked
package io.github.workscope.testdb;

import org.jspecify.annotations.NullMarked;
