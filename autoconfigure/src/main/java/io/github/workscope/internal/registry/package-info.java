/** Begins, enters, leaves and ends scopes, with their locks, expiry and owners. It knows nothing of databases. */
@NullMarked
package io.github.workscope.internal.registry;

import org.jspecify.annotations.NullMarked;
