package io.github.workscope.internal.merge;

import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** Joins two sides' edits of one collection, element by element. */
final class CollectionJoin {

    private final Attribute attribute;
    private final SessionImplementor session;

    /** The values that have no reliable hash code. Each is known by its place in here. */
    private final List<Object> distinct = new ArrayList<>();

    private CollectionJoin(Attribute attribute, SessionImplementor session) {
        this.attribute = attribute;
        this.session = session;
    }

    /** Returns contents that have both sides' edits, or null if those exclude each other. */
    static @Nullable Contents of(
            Attribute attribute, Contents base, Contents mine, Contents theirs, SessionImplementor session) {
        CollectionJoin join = new CollectionJoin(attribute, session);
        Contents joined = theirs.keys() == null ? join.elements(base, mine, theirs) : join.entries(base, mine, theirs);
        return joined != null && attribute.isExclusive() && join.repeatsAnEntity(joined) ? null : joined;
    }

    private @Nullable Contents entries(Contents baseContents, Contents myContents, Contents theirContents) {
        Map<Object, Entry> base = byKey(baseContents);
        Map<Object, Entry> mine = byKey(myContents);
        Map<Object, Entry> theirs = byKey(theirContents);
        Set<Object> keys = new LinkedHashSet<>(mine.keySet());
        keys.addAll(theirs.keySet());
        List<Entry> joined = new ArrayList<>();
        for (Object key : keys) {
            boolean edited = !same(base.get(key), mine.get(key));
            if (edited && !same(base.get(key), theirs.get(key)) && !same(mine.get(key), theirs.get(key))) {
                return null;
            }
            Optional.ofNullable((edited ? mine : theirs).get(key)).ifPresent(joined::add);
        }
        return new Contents(
                joined.stream().map(Entry::key).toList(),
                joined.stream().map(Entry::value).toList());
    }

    private @Nullable Contents elements(Contents baseContents, Contents myContents, Contents theirContents) {
        Map<Element, @Nullable Object> values = new HashMap<>();
        Set<Element> base = number(baseContents, values);
        Set<Element> theirs = number(theirContents, values);
        Set<Element> mine = number(myContents, values);
        if (isAmbiguous(base, mine, theirs)) {
            return null;
        }
        Predicate<Element> survives =
                element -> base.contains(element) && mine.contains(element) && theirs.contains(element);
        List<Element> baseOrder = base.stream().filter(survives).toList();
        List<Element> myOrder = mine.stream().filter(survives).toList();
        List<Element> theirOrder = theirs.stream().filter(survives).toList();
        boolean theyReordered = isOrdered() && !theirOrder.equals(baseOrder);
        if (theyReordered && !myOrder.equals(baseOrder) && !myOrder.equals(theirOrder)) {
            return null;
        }
        // An addition follows the survivor that it followed on its own side. One that came after them all stays at the
        // end.
        Map<Optional<Element>, List<Element>> following = new HashMap<>();
        List<Element> last = new ArrayList<>();
        Set<Element> placed = new HashSet<>(base);
        // Between two survivors, what replaces an element comes before what the other side added after that element.
        Map<Element, Integer> lostBefore = new HashMap<>();
        for (Set<Element> side : List.of(theirs, mine)) {
            Optional<Element> survivor = Optional.empty();
            List<Element> added = new ArrayList<>();
            int lost = 0;
            for (Element element : side) {
                if (survives.test(element)) {
                    following
                            .computeIfAbsent(survivor, key -> new ArrayList<>())
                            .addAll(added);
                    added.clear();
                    survivor = Optional.of(element);
                    lost = 0;
                } else if (placed.add(element)) {
                    added.add(element);
                    lostBefore.put(element, lost);
                } else if (base.contains(element)) {
                    lost++;
                }
            }
            last.addAll(added);
        }
        Stream.concat(following.values().stream(), Stream.of(last))
                .forEach(gap -> gap.sort(Comparator.comparing(element -> lostBefore.getOrDefault(element, 0))));
        List<Element> joined = new ArrayList<>(following.getOrDefault(Optional.<Element>empty(), List.of()));
        for (Element survivor : theyReordered ? theirOrder : myOrder) {
            joined.add(survivor);
            joined.addAll(following.getOrDefault(Optional.of(survivor), List.of()));
        }
        joined.addAll(last);
        return new Contents(null, joined.stream().map(values::get).toList());
    }

    /**
     * An edit of a value looks like a removal and an addition. So where both sides have lost one element, they may have edited
     * it in two ways, or one may have edited what the other removed. And of equal elements in a list, each may mean another.
     */
    private boolean isAmbiguous(Set<Element> base, Set<Element> mine, Set<Element> theirs) {
        List<Element> lostByBoth = base.stream()
                .filter(element -> !mine.contains(element) && !theirs.contains(element))
                .toList();
        if (isOrdered() && lostByBoth.stream().anyMatch(element -> element.occurrence > 1)) {
            return true;
        }
        boolean editable = !attribute.isLink() && (isOrdered() || attribute.hasMutableElements());
        return editable
                && !lostByBoth.isEmpty()
                && addsWhatOtherLacks(base, mine, theirs)
                && addsWhatOtherLacks(base, theirs, mine);
    }

    private static boolean addsWhatOtherLacks(Set<Element> base, Set<Element> side, Set<Element> other) {
        return side.stream().anyMatch(element -> !base.contains(element) && !other.contains(element));
    }

    private boolean isOrdered() {
        return attribute.collection().hasIndex();
    }

    private boolean repeatsAnEntity(Contents contents) {
        Set<Object> seen = new HashSet<>();
        return !contents.present().stream().allMatch(entity -> seen.add(Values.identity(entity, session)));
    }

    private Set<Element> number(Contents contents, Map<Element, @Nullable Object> values) {
        Map<Object, Integer> counts = new HashMap<>();
        Set<Element> elements = new LinkedHashSet<>();
        for (Object value : contents.values()) {
            Object identity = identity(attribute.elementType(), value);
            Element element = new Element(identity, counts.merge(identity, 1, Integer::sum));
            elements.add(element);
            values.put(element, value);
        }
        return elements;
    }

    private Map<Object, Entry> byKey(Contents contents) {
        Map<Object, Entry> entries = new LinkedHashMap<>();
        List<@Nullable Object> keys = Objects.requireNonNullElse(contents.keys(), List.of());
        for (int i = 0; i < keys.size(); i++) {
            entries.put(
                    identity(Contents.keyType(attribute.collection()), keys.get(i)),
                    new Entry(keys.get(i), contents.values().get(i)));
        }
        return entries;
    }

    private boolean same(@Nullable Entry a, @Nullable Entry b) {
        if (a == null || b == null) {
            return a == null && b == null;
        }
        return Values.same(attribute.elementType(), a.value, b.value, session);
    }

    /** Returns an object that is equal for two values exactly when they are the same. */
    private Object identity(Type type, @Nullable Object value) {
        if (value == null
                || value instanceof String
                || value instanceof Long
                || value instanceof Integer
                || value instanceof Enum) {
            return Optional.ofNullable(value);
        }
        if (type.isEntityType() || type.isAnyType()) {
            return Values.identity(value, session);
        }
        for (int i = 0; i < distinct.size(); i++) {
            if (Values.same(type, distinct.get(i), value, session)) {
                return i;
            }
        }
        distinct.add(value);
        return distinct.size() - 1;
    }

    /** The first, second or later occurrence of a value in a collection. */
    private record Element(Object identity, int occurrence) {}

    private record Entry(@Nullable Object key, @Nullable Object value) {}
}
