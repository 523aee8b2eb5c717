package io.github.workscope.internal.mapping;

import java.util.Collection;
import java.util.Map;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * A getter may give Hibernate an unmodifiable view of a collection, or a copy. Handing that back to the setter, as
 * Hibernate does, would leave the entity with a collection that it cannot edit.
 */
public final class Views {

    private Views() {}

    /** Tells whether a value from an entity's state array is such a view: the getter makes a new one each time. */
    public static boolean isView(Object entity, EntityPersister persister, int index, @Nullable Object value) {
        return (value instanceof Collection || value instanceof Map)
                && !(value instanceof PersistentCollection)
                && persister.getValue(entity, index) != value;
    }
}
