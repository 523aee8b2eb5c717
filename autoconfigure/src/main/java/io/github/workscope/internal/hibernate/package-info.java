/** Every use of Hibernate's internal classes and of its queue of writes. The session subclasses call hooks that are
 * declared here, and know nothing of scopes or of Spring. */
@NullMarked
package io.github.workscope.internal.hibernate;

import org.jspecify.annotations.NullMarked;
