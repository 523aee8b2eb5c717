package io.github.workscope.mappings;

/** What the test needs of an entity. Every variant's copy of the entity classes shares this interface. */
public interface Labelled {

    /** Returns the name by which scripts address the entity, whatever its id. */
    String label();

    /** Gives a new entity its id, if the application assigns that. */
    default void identify(long serial) {}
}
