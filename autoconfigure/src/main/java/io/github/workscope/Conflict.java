package io.github.workscope;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row that someone else changed after this screen loaded it. Its {@code toString} shows no values.
 *
 * @param entity the screen's own object, to pass to {@link UnitOfWork#resolve}
 * @param gone whether the row has been deleted
 * @param attributes each attribute that either side changed; empty if the row is gone
 */
public record Conflict(Object entity, boolean gone, List<Attribute> attributes) {

    /** Copies the attributes. */
    public Conflict {
        attributes = List.copyOf(attributes);
    }

    @Override
    public String toString() {
        return entity.getClass().getSimpleName() + (gone ? " (deleted)" : " " + attributes);
    }

    /**
     * One attribute's three values. A collection's values are copies of its contents, as a {@code List} or a {@code
     * Map}. Entities among {@code theirs} may be detached copies, for display.
     *
     * @param name the attribute's name, as a path such as {@code address.city} inside an embeddable
     * @param loaded the value that this screen loaded
     * @param mine the value in this screen now
     * @param theirs the value in the database now
     */
    public record Attribute(
            String name,
            @Nullable Object loaded,
            @Nullable Object mine,
            @Nullable Object theirs) {

        /**
         * Tells whether both sides changed this attribute, and to different values. In a conflict that Workscope reports, values
         * that would be stored alike are one object, since many have no {@code equals}.
         */
        public boolean collides() {
            return mine != loaded && theirs != loaded && theirs != mine;
        }

        @Override
        public String toString() {
            return name;
        }
    }
}
