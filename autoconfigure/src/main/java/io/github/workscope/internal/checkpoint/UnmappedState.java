package io.github.workscope.internal.checkpoint;

import org.jspecify.annotations.Nullable;

/** Captures the part of an entity that Hibernate does not know of, such as its unpublished domain events. */
@FunctionalInterface
public interface UnmappedState {

    /** Captures nothing. */
    UnmappedState NONE = (entity, asLoaded) -> null;

    /**
     * Returns the action that puts the state back, or null if the entity has none.
     *
     * @param asLoaded whether to capture the state of a freshly loaded entity instead of the present one
     */
    @Nullable
    Runnable capture(Object entity, boolean asLoaded);

    /** Tells whether an entity is of a class that has such state. */
    default boolean existsIn(Object entity) {
        return capture(entity, true) != null;
    }
}
