package io.github.workscope.internal.mapping;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.collection.spi.PersistentArrayHolder;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * A copy of what a list, set, bag, map or array holds, in one form for all of them.
 *
 * @param keys a map's keys, in the order of the values; null for the other kinds
 */
public record Contents(@Nullable List<@Nullable Object> keys, List<@Nullable Object> values) {

    /** Copies a collection, loading it if need be. */
    public static Contents of(@Nullable Object collection) {
        if (collection instanceof Map<?, ?> map) {
            return new Contents(new ArrayList<>(map.keySet()), new ArrayList<>(map.values()));
        }
        List<@Nullable Object> values = new ArrayList<>();
        if (collection instanceof Collection<?> elements) {
            values.addAll(elements);
        } else if (collection instanceof PersistentArrayHolder<?> holder) {
            return of(holder.getArray());
        } else if (collection != null) {
            for (int i = 0; i < Array.getLength(collection); i++) {
                values.add(Array.get(collection, i));
            }
        }
        return new Contents(null, values);
    }

    /** The contents of an empty collection of some kind. */
    public static Contents empty(CollectionPersister persister) {
        return new Contents(
                Map.class.isAssignableFrom(persister.getCollectionSemantics().getCollectionJavaType())
                        ? List.of()
                        : null,
                List.of());
    }

    /** Copies what Hibernate believes the database holds for a loaded collection. */
    public static Contents stored(PersistentCollection<?> collection) {
        Object snapshot = collection.getStoredSnapshot();
        if (snapshot == null) {
            return of(collection);
        }
        // Sets and id bags keep their snapshots as maps whose values are the elements.
        return snapshot instanceof Map<?, ?> map && !(collection instanceof Map) ? of(map.values()) : of(snapshot);
    }

    public Contents map(UnaryOperator<@Nullable Object> key, UnaryOperator<@Nullable Object> value) {
        return new Contents(
                keys == null ? null : keys.stream().map(key).toList(),
                values.stream().map(value).toList());
    }

    /** Makes a collection hold these contents. One that already does is left alone, as it may be unmodifiable. */
    @SuppressWarnings("unchecked")
    public void writeTo(Object collection) {
        if (isIn(collection)) {
            return;
        }
        if (keys != null) {
            Map<@Nullable Object, @Nullable Object> map = (Map<@Nullable Object, @Nullable Object>) collection;
            map.clear();
            for (int i = 0; i < keys.size(); i++) {
                map.put(keys.get(i), values.get(i));
            }
        } else if (collection instanceof Collection<?> elements) {
            elements.clear();
            ((Collection<@Nullable Object>) elements).addAll(values);
        } else {
            Object array = collection instanceof PersistentArrayHolder<?> holder ? holder.getArray() : collection;
            for (int i = 0; i < values.size(); i++) {
                Array.set(array, i, values.get(i));
            }
        }
    }

    /** Makes a new, modifiable collection of some kind, or an array, with these contents. */
    public Object toCollection(CollectionPersister persister) {
        Object collection = persister.isArray()
                ? Array.newInstance(persister.getElementClass(), values.size())
                : persister.getCollectionSemantics().instantiateRaw(values.size(), persister);
        writeTo(collection);
        return collection;
    }

    /** Like {@link #writeTo}, but tells whether the collection could take these contents instead of failing. */
    public boolean tryWriteTo(@Nullable Object collection) {
        Object target = collection instanceof PersistentArrayHolder<?> holder ? holder.getArray() : collection;
        if (target == null || (target.getClass().isArray() && Array.getLength(target) != values.size())) {
            return false;
        }
        try {
            writeTo(target);
            return true;
        } catch (UnsupportedOperationException unmodifiable) {
            return false;
        }
    }

    /** Tells whether a collection holds the very same objects, in the same order. */
    public boolean isIn(@Nullable Object collection) {
        Contents other = of(collection);
        return identical(values, other.values) && (keys == null || identical(keys, other.keys));
    }

    /** Compares as the database would: order counts only where it is stored. */
    public boolean sameAs(Contents other, CollectionPersister persister, SessionImplementor session) {
        if (values.size() != other.values.size()) {
            return false;
        }
        Type type = elementType(persister);
        boolean inOrder = IntStream.range(0, values.size()).allMatch(i -> sameAt(i, other, i, persister, session));
        if (inOrder || (persister.hasIndex() && keys == null)) {
            return inOrder;
        }
        if (keys == null && type.isEntityType()) {
            return counts(session).equals(other.counts(session));
        }
        List<Integer> unmatched = IntStream.range(0, values.size()).boxed().collect(Collectors.toList());
        for (int i = 0; i < values.size(); i++) {
            int at = 0;
            while (at < unmatched.size() && !sameAt(i, other, unmatched.get(at), persister, session)) {
                at++;
            }
            if (at == unmatched.size()) {
                return false;
            }
            unmatched.remove(at);
        }
        return true;
    }

    /** Keeps the entities that the other contents do not hold. */
    public Contents without(Contents other, SessionImplementor session) {
        Set<Object> excluded = other.counts(session).keySet();
        return filter(value -> !excluded.contains(Values.identity(value, session)));
    }

    /** Keeps some of the elements. It closes the gaps in a list. */
    public Contents filter(Predicate<Object> keep) {
        return filterAt(i -> {
            Object value = values.get(i);
            return value != null && keep.test(value);
        });
    }

    /** Leaves out the elements that are an entity or refer to it, and the entries whose key does. */
    public Contents withoutReferencesTo(Object entity, CollectionPersister persister, SessionImplementor session) {
        return filterAt(i -> !refersAt(i, entity, persister, session));
    }

    /** Takes from earlier contents what {@link #withoutReferencesTo} left out, unless these refer to the entity again. */
    public Contents withReferencesTo(
            Object entity, Contents earlier, CollectionPersister persister, SessionImplementor session) {
        if (IntStream.range(0, values.size()).anyMatch(i -> refersAt(i, entity, persister, session))) {
            return this;
        }
        Contents copy = earlier.map(key -> key, value -> Snapshots.copy(elementType(persister), value, session));
        IntPredicate refers = i -> earlier.refersAt(i, entity, persister, session);
        if (keys != null) {
            return plus(copy.filterAt(refers));
        }
        Contents restored = new Contents(null, new ArrayList<>(values));
        int next = 0;
        for (int i = 0; i < earlier.values.size(); i++) {
            if (refers.test(i)) {
                restored.values.add(next++, copy.values.get(i));
            } else {
                int at = next;
                while (at < restored.values.size() && !restored.sameAt(at, earlier, i, persister, session)) {
                    at++;
                }
                next = at < restored.values.size() ? at + 1 : next;
            }
        }
        return restored;
    }

    /** Puts entities back where they were in earlier contents: in a list, after the nearest one that came before. */
    public Contents restore(Contents earlier, Predicate<Object> chosen, SessionImplementor session) {
        if (keys != null) {
            return earlier.filter(chosen).plus(this);
        }
        List<@Nullable Object> restored = new ArrayList<>(values);
        List<Object> identities = new ArrayList<>(restored.stream()
                .map(value -> value == null ? this : Values.identity(value, session))
                .toList());
        int next = 0;
        for (Object value : earlier.present()) {
            Object identity = Values.identity(value, session);
            if (chosen.test(value)) {
                restored.add(next, value);
                identities.add(next++, identity);
            } else if (identities.contains(identity)) {
                next = identities.indexOf(identity) + 1;
            }
        }
        return new Contents(null, restored);
    }

    /** Tells whether a collection can hold all of these contents. A set or a map cannot if two are equal. */
    @SuppressWarnings("unchecked")
    public boolean fits(@Nullable Object collection) {
        if (!(collection instanceof Set || collection instanceof Map)) {
            return true;
        }
        Set<@Nullable Object> distinct = collection instanceof SortedSet<?> sorted
                ? new TreeSet<>((Comparator<Object>) sorted.comparator())
                : new HashSet<>();
        return (keys == null ? values : keys).stream().allMatch(distinct::add);
    }

    public List<Object> present() {
        return values.stream().filter(Objects::nonNull).toList();
    }

    /** Adds other contents at the end. In a map, a key that is taken keeps its value. */
    public Contents plus(Contents more) {
        List<@Nullable Object> taken = keys;
        List<@Nullable Object> offered = more.keys;
        Contents other = taken == null || offered == null ? more : more.filterAt(i -> !taken.contains(offered.get(i)));
        return new Contents(
                keys == null || other.keys == null
                        ? keys
                        : Stream.concat(keys.stream(), other.keys.stream()).toList(),
                Stream.concat(values.stream(), other.values.stream()).toList());
    }

    /** The form that users see in changes and conflicts. */
    public Object display() {
        if (keys == null) {
            return Collections.unmodifiableList(values);
        }
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        writeTo(map);
        return Collections.unmodifiableMap(map);
    }

    @SuppressWarnings("removal") // The mapping model has no other way to the element's Type.
    public static Type elementType(CollectionPersister persister) {
        return persister.getElementType();
    }

    @SuppressWarnings("removal") // The mapping model has no other way to the key's Type.
    public static Type keyType(CollectionPersister persister) {
        return persister.getIndexType();
    }

    @SuppressWarnings("removal") // The mapping model has no other way to the Type of an id bag's row ids.
    public static Type rowIdType(CollectionPersister persister) {
        return persister.getIdentifierType();
    }

    private Contents filterAt(IntPredicate keep) {
        Contents kept = new Contents(keys == null ? null : new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < values.size(); i++) {
            if (keep.test(i)) {
                kept.values.add(values.get(i));
                if (keys != null) {
                    Objects.requireNonNull(kept.keys).add(keys.get(i));
                }
            }
        }
        return kept;
    }

    private boolean refersAt(int i, Object entity, CollectionPersister persister, SessionImplementor session) {
        List<Object> references = new ArrayList<>();
        Values.forEachReference(elementType(persister), values.get(i), session, references::add);
        if (keys != null) {
            Values.forEachReference(keyType(persister), keys.get(i), session, references::add);
        }
        return references.stream().anyMatch(reference -> Values.sameEntity(reference, entity, session));
    }

    private boolean sameAt(int i, Contents other, int j, CollectionPersister persister, SessionImplementor session) {
        return (keys == null
                        || other.keys == null
                        || Values.same(keyType(persister), keys.get(i), other.keys.get(j), session))
                && Values.same(elementType(persister), values.get(i), other.values.get(j), session);
    }

    private Map<Object, Integer> counts(SessionImplementor session) {
        Map<Object, Integer> counts = new HashMap<>();
        for (Object value : values) {
            if (value != null) {
                counts.merge(Values.identity(value, session), 1, Integer::sum);
            }
        }
        return counts;
    }

    private static boolean identical(List<@Nullable Object> a, @Nullable List<@Nullable Object> b) {
        return b != null && a.size() == b.size() && IntStream.range(0, a.size()).allMatch(i -> a.get(i) == b.get(i));
    }
}
