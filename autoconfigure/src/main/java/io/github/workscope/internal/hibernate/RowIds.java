package io.github.workscope.internal.hibernate;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import org.hibernate.collection.spi.PersistentIdentifierBag;

/** An id bag's row ids, by the position of their elements. Hibernate has no method to read or set them. */
public record RowIds(Map<Object, Object> byPosition) {

    /** Copies a bag's present ids. */
    public static RowIds of(PersistentIdentifierBag<?> bag) {
        return new RowIds(new HashMap<>(ids(bag)));
    }

    /** Returns the ids that go with the elements of the bag's snapshot, in their order. */
    public static RowIds stored(PersistentIdentifierBag<?> bag) {
        Map<Object, Object> ids = new HashMap<>();
        if (bag.getStoredSnapshot() instanceof Map<?, ?> snapshot) {
            snapshot.keySet().forEach(id -> ids.put(ids.size(), id));
        }
        return new RowIds(ids);
    }

    public void writeTo(PersistentIdentifierBag<?> bag) {
        ids(bag).clear();
        ids(bag).putAll(byPosition);
    }

    @SuppressWarnings("unchecked")
    private static Map<Object, Object> ids(PersistentIdentifierBag<?> bag) {
        try {
            Field field = PersistentIdentifierBag.class.getDeclaredField("identifiers");
            field.setAccessible(true);
            return (Map<Object, Object>) field.get(bag);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This version of Hibernate keeps an id bag's row ids elsewhere", e);
        }
    }
}
