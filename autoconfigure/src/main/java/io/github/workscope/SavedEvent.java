package io.github.workscope;

import java.util.List;

/**
 * Published after a screen's save has committed and its lock is free, on the thread that saved. Other screens listen for
 * it to {@linkplain UnitOfWork#refresh refresh}. A save that wrote no entity publishes nothing.
 *
 * @param source the unit that saved
 * @param entities what it wrote
 */
public record SavedEvent(UnitOfWork source, List<Entity> entities) {

    /** Copies the entities. */
    public SavedEvent {
        entities = List.copyOf(entities);
    }

    /**
     * Names a written entity without sharing the screen's object.
     *
     * @param type the entity's class
     * @param id its identifier
     * @param kind what the save did with it
     */
    public record Entity(Class<?> type, Object id, Change.Kind kind) {

        @Override
        public String toString() {
            return kind + " " + type.getSimpleName();
        }
    }
}
