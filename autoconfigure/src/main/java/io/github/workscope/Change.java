package io.github.workscope;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pending edit of one entity. Its {@code toString} shows no values.
 *
 * @param entity the screen's own object
 * @param kind what a save would do with it
 * @param attributes what differs from the stored row; for an added entity, every attribute that has a value
 */
public record Change(Object entity, Kind kind, List<Attribute> attributes) {

    /** Copies the attributes. */
    public Change {
        attributes = List.copyOf(attributes);
    }

    @Override
    public String toString() {
        return kind + " " + entity.getClass().getSimpleName() + attributes;
    }

    /** What a save does with an entity. */
    public enum Kind {
        /** It is inserted. */
        ADDED,
        /** It is updated, or one of its collections is. */
        CHANGED,
        /** It is deleted. */
        REMOVED
    }

    /**
     * One attribute's edit. A collection's values are copies of its contents, as a {@code List} or a {@code Map}.
     *
     * @param name the attribute's name, as a path such as {@code address.city} inside an embeddable
     * @param oldValue the value that was loaded
     * @param newValue the value now
     */
    public record Attribute(
            String name,
            @Nullable Object oldValue,
            @Nullable Object newValue) {

        @Override
        public String toString() {
            return name;
        }
    }
}
