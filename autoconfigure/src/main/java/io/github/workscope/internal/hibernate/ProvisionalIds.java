package io.github.workscope.internal.hibernate;

import org.hibernate.action.internal.DelayedPostInsertIdentifier;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/**
 * An entity whose id comes from an identity column has none until its row is inserted. Outside a transaction Hibernate
 * delays that insert, and files the entity under a provisional id that the entity itself never shows.
 */
public final class ProvisionalIds {

    private ProvisionalIds() {}

    /** Tells whether a value is a provisional id. */
    public static boolean is(@Nullable Object value) {
        return value instanceof DelayedPostInsertIdentifier;
    }

    /** Tells whether Hibernate failed because it tried to put a provisional id into an entity, as for {@code @MapsId}. */
    static boolean caused(RuntimeException failure) {
        return String.valueOf(failure.getMessage()).contains(DelayedPostInsertIdentifier.class.getName());
    }

    /** Tells whether an entity's insert is waiting, so that it has no id yet. */
    public static boolean isAwaitedBy(Object entity, SessionImplementor session) {
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        return entry != null && is(entry.getId());
    }
}
