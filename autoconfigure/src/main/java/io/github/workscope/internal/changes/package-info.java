/** Works out how the entities in a session differ from what was loaded. It changes no entity. */
@NullMarked
package io.github.workscope.internal.changes;

import org.jspecify.annotations.NullMarked;
