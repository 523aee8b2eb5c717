package io.github.workscope.internal.mapping;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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

    /** An id bag leaves null and repeated ids behind when it is edited by position. The flush would store them. */
    public static void repair(PersistentIdentifierBag<?> bag) {
        Set<Object> seen = new HashSet<>();
        ids(bag).entrySet()
                .removeIf(row ->
                        row.getValue() == null || (Integer) row.getKey() >= bag.size() || !seen.add(row.getValue()));
    }

    /** Tells whether these are the same rows as some others, in any order. */
    public boolean areSameRowsAs(RowIds other) {
        return new HashSet<>(byPosition.values()).equals(new HashSet<>(other.byPosition.values()));
    }

    /** Drops the ids at some positions, and moves the later ones up. */
    public RowIds without(IntPredicate dropped) {
        Map<Object, Object> kept = new HashMap<>();
        IntStream.range(0, byPosition.size())
                .filter(dropped.negate())
                .forEach(position -> kept.put(kept.size(), byPosition.get(position)));
        return new RowIds(kept);
    }

    /** Adds more ids at the end. */
    public RowIds plus(RowIds more) {
        Map<Object, Object> all = new HashMap<>(byPosition);
        IntStream.range(0, more.byPosition.size())
                .forEach(position -> all.put(all.size(), more.byPosition.get(position)));
        return new RowIds(all);
    }

    /** Gives a bag these ids. */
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
