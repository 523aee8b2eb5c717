package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.Diff;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.checkpoint.EntityState;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.RowIds;
import io.github.workscope.internal.mapping.StoredCollections;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.hibernate.collection.spi.PersistentIdentifierBag;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.event.spi.EventSource;
import org.jspecify.annotations.Nullable;

/**
 * Changes single links of an entity as if it had been loaded that way, so that they count as no edit. The entity keeps its
 * version and its other edits, and with them its conflicts.
 */
final class LoadedLinks {

    private final Object holder;
    private final SessionEdits edits;
    private final EventSource session;
    private final EntityWriter writer;

    LoadedLinks(Object holder, SessionEdits edits) {
        this.holder = holder;
        this.edits = edits;
        this.session = edits.session();
        this.writer = new EntityWriter(holder, session);
    }

    /** Takes some entities out of some links. */
    void remove(Predicate<Attribute> links, Predicate<Object> chosen) {
        Diff diff = edits.diff(holder, attribute -> attribute.isLink() && links.test(attribute));
        Map<Attribute, @Nullable Object> loaded = new HashMap<>();
        for (Attribute link : edits.mapping(holder).links()) {
            Contents base = diff.before().contents(link);
            Contents held = diff.after().contents(link);
            boolean wasHeld = base.present().stream().anyMatch(chosen);
            boolean isHeld = held.present().stream().anyMatch(chosen);
            if (link.isCollection() && (wasHeld || isHeld)) {
                RowIds ids = rowIds(link);
                RowIds kept = ids == null
                        ? null
                        : ids.without(position -> chosen.test(base.values().get(position)));
                loaded.put(
                        link,
                        EntityMerge.rebase(
                                holder,
                                link,
                                base.filter(chosen.negate()),
                                kept,
                                held.filter(chosen.negate()),
                                session));
            } else if (isHeld) {
                writer.set(link, null);
                loaded.put(link, wasHeld ? null : diff.before().get(link));
            } else if (wasHeld && (link.isInverse() || link.removesOrphans())) {
                loaded.put(link, null);
            }
        }
        setLoaded(loaded);
    }

    /** Adds some of a collection's stored elements in their places, but not over a map value that either side still wants. */
    void add(Attribute collection, Sides sides, Predicate<Object> wanted) {
        Diff diff = edits.diff(holder, collection::equals);
        Contents base = diff.before().contents(collection);
        Contents held = diff.after().contents(collection);
        Contents stored = writer.adopt(collection, sides.theirs().after().contents(collection));
        Predicate<Object> chosen = wanted.and(
                Values.among(underTakenKeys(stored, base, held), session).negate());
        RowIds ids = rowIds(collection);
        RowIds storedIds = sides.rowIds().get(collection);
        RowIds allIds = ids == null || storedIds == null
                ? null
                : ids.plus(storedIds.without(
                        position -> !chosen.test(stored.values().get(position))));
        UnaryOperator<Contents> add = contents ->
                allIds == null ? contents.restore(stored, chosen, session) : contents.plus(stored.filter(chosen));
        setLoaded(Collections.singletonMap(
                collection, EntityMerge.rebase(holder, collection, add.apply(base), allIds, add.apply(held), session)));
    }

    private List<Object> underTakenKeys(Contents stored, Contents base, Contents held) {
        List<Object> elements = new ArrayList<>();
        if (stored.display() instanceof Map<?, ?> theirs
                && base.display() instanceof Map<?, ?> loaded
                && held.display() instanceof Map<?, ?> mine) {
            Predicate<Object> stillStored = Values.among(stored.present(), session);
            theirs.forEach((key, element) -> {
                Object own = mine.get(key);
                Object earlier = loaded.get(key);
                boolean replaceable = own == null
                        || (earlier != null && Values.sameEntity(own, earlier, session) && !stillStored.test(own));
                if (!replaceable) {
                    elements.add(element);
                }
            });
        }
        return elements;
    }

    private @Nullable RowIds rowIds(Attribute collection) {
        return StoredCollections.of(holder, collection, writer.get(collection), session)
                        instanceof PersistentIdentifierBag<?> bag
                ? RowIds.stored(bag)
                : null;
    }

    private void setLoaded(Map<Attribute, @Nullable Object> loaded) {
        EntityEntry entry = edits.context().getEntry(holder);
        if (!loaded.isEmpty() && entry.getLoadedState() != null) {
            EntityState.Tracking.of(entry)
                    .withLoaded(writer.withLoaded(entry.getLoadedState(), loaded))
                    .apply(holder, entry.getPersister(), session);
        }
    }
}
