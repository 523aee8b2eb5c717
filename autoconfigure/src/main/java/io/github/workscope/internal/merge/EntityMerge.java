package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.changes.Link;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.checkpoint.EntityState;
import io.github.workscope.internal.checkpoint.Rebase;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.RowIds;
import io.github.workscope.internal.mapping.Snapshots;
import io.github.workscope.internal.mapping.StoredCollections;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.LockMode;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.spi.EventSource;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Brings one entity's stored values into it. It decides and loads everything first, so applying needs no database. */
final class EntityMerge {

    /** What becomes of an attribute that both sides changed. */
    enum Mode {
        /** The edit stays, and so does the conflict, unless both changes can stand. */
        REFRESH,
        /** The same, but equal edits can stand, and so can most edits of a collection. */
        JOIN,
        /** The edit stays, and will overwrite their change. */
        KEEP_MINE,
        /** The edit is dropped, as every other is. */
        TAKE_THEIRS;

        boolean keepsConflicts() {
            return this == REFRESH || this == JOIN;
        }
    }

    private final Sides sides;
    private final Mode mode;
    private final SessionEdits edits;
    private final EventSource session;
    private final EntityWriter writer;

    /** The attributes that get their stored value as the loaded one. */
    private final Map<Attribute, @Nullable Object> loaded = new LinkedHashMap<>();

    /** The values that the entity gets. An attribute that is only in {@link #loaded} keeps its edit. */
    private final Map<Attribute, @Nullable Object> values = new LinkedHashMap<>();

    private boolean keepsVersion;

    /**
     * Plans the merge.
     *
     * @param unseen the attributes that others changed again after the application was told of the conflict
     * @param gone tells which entities have lost their rows and are leaving the session
     */
    EntityMerge(Sides sides, Mode mode, Predicate<Attribute> unseen, Predicate<Object> gone, SessionEdits edits) {
        this.sides = sides;
        this.mode = mode;
        this.edits = edits;
        this.session = edits.session();
        this.writer = new EntityWriter(sides.entity(), session);
        // An assigned object must go with all its parts, even those that have the right values.
        List<Attribute> assigned = mode == Mode.TAKE_THEIRS ? ValueReuse.assigned(sides.entity(), edits) : List.of();
        sides.attributes().stream()
                .filter(attribute -> !attribute.isCollection()
                        && (sides.edited(attribute)
                                || sides.theirs().has(attribute)
                                || assigned.contains(attribute.root())))
                .collect(Collectors.groupingBy(Attribute::root, LinkedHashMap::new, Collectors.toList()))
                .forEach((root, parts) -> planColumns(root, parts, unseen));
        sides.attributes().stream()
                .filter(attribute -> attribute.isCollection()
                        && (sides.edited(attribute) || sides.changed(attribute) || isCopyToDrop(attribute)))
                .forEach(collection -> planCollection(collection, unseen.test(collection), gone));
        // An edit that came with an older version was made against a row that has changed since.
        keepsVersion |= mode.keepsConflicts()
                && !sides.mine().changed().isEmpty()
                && Entities.hasOlderVersion(sides.entity(), entry());
    }

    /** Gives the entity, if its edits are dropped. */
    Stream<Object> dropped() {
        return mode == Mode.TAKE_THEIRS ? Stream.of(sides.entity()) : Stream.empty();
    }

    /** Leaves the version as it is, because not every attribute was compared. */
    void keepVersion() {
        keepsVersion = true;
    }

    /** Lists the links that this merge takes over from the other side. */
    List<Link> theirLinks() {
        List<Link> links = new ArrayList<>();
        for (Attribute attribute : values.keySet()) {
            Set<Object> known = targets(attribute, sides.mine().before());
            if (mode == Mode.JOIN && attribute.isCollection() && sides.edited(attribute)) {
                // What I took out is back only if they have added it anew, as under another key.
                known.retainAll(targets(attribute, sides.mine().after()));
            }
            Values.forEachReference(attribute.type(), values.get(attribute), session, target -> {
                if (!known.contains(Values.identity(target, session))) {
                    links.add(new Link(sides.entity(), attribute, target));
                }
            });
        }
        return links;
    }

    private Set<Object> targets(Attribute attribute, EntityValues state) {
        Set<Object> targets = new HashSet<>();
        Values.forEachReference(
                attribute.type(),
                state.get(attribute),
                session,
                target -> targets.add(Values.identity(target, session)));
        return targets;
    }

    /** Comes first for every entity, because the hash codes of a set's elements depend on their columns. */
    void applyColumns(ValueReuse reuse) {
        Map<Attribute, @Nullable Object> columns = new LinkedHashMap<>(values);
        columns.keySet().removeIf(Attribute::isCollection);
        reuse.set(sides, columns, loaded.keySet());
    }

    void applyCollections() {
        for (Attribute collection : List.copyOf(loaded.keySet())) {
            if (collection.isCollection()) {
                loaded.put(
                        collection,
                        rebase(
                                sides.entity(),
                                collection,
                                (Contents) Objects.requireNonNull(loaded.get(collection)),
                                sides.rowIds().get(collection),
                                (Contents) Objects.requireNonNull(values.get(collection)),
                                session));
            }
        }
    }

    /** Tells the session what is now loaded. */
    void finish() {
        Object entity = sides.entity();
        EntityEntry entry = entry();
        EntityPersister persister = entry.getPersister();
        Object version = keepsVersion ? entry.getVersion() : sides.storedVersion();
        @Nullable
        Object[] loadedState =
                entry.getLoadedState() == null ? null : writer.withLoaded(entry.getLoadedState(), loaded);
        if (persister.isVersioned() && !keepsVersion) {
            persister.setValue(entity, persister.getVersionPropertyIndex(), version);
            if (loadedState != null) {
                loadedState[persister.getVersionPropertyIndex()] = version;
            }
        }
        EntityState.Tracking.clean(entry, loadedState, version).apply(entity, persister, session);
        if (persister.hasNaturalIdentifier()) {
            edits.context().getNaturalIdResolutions().handleSynchronization(entry.getId(), entity, persister);
            edits.context().getNaturalIdResolutions().cleanupFromSynchronizations();
        }
    }

    /** Prepares to run the entity's load callbacks. Returns the action to run when this merge has been applied. */
    Runnable loadCallbacks() {
        Object entity = sides.entity();
        LoadCallbacks callbacks =
                values.isEmpty() && mode != Mode.TAKE_THEIRS ? null : LoadCallbacks.before(entity, edits);
        EntityState.Tracking before = EntityState.Tracking.of(entry());
        return () -> {
            if (callbacks == null) {
                return;
            }
            if (mode == Mode.TAKE_THEIRS) {
                callbacks.replace(values.keySet());
            } else if (!callbacks.update(values.keySet()) && mode.keepsConflicts()) {
                // Both sides changed what an unmapped field stands for, so the row must go on conflicting.
                before.apply(entity, entry().getPersister(), session);
            }
        };
    }

    /**
     * Gives a collection new stored contents, and makes the entity hold a result. Returns the value for the loaded state.
     */
    static Object rebase(
            Object entity,
            Attribute collection,
            Contents stored,
            @Nullable RowIds rowIds,
            Contents result,
            SessionImplementor session) {
        EntityWriter writer = new EntityWriter(entity, session);
        Object held = writer.get(collection);
        CollectionPersister persister = collection.collection();
        PersistentCollection<?> wrapper = Rebase.onto(
                entity, StoredCollections.of(entity, collection, held, session), stored, rowIds, persister, session);
        Object value = StoredCollections.value(wrapper);
        if (result.isIn(wrapper)) {
            if (held != value) {
                writer.set(collection, value);
            }
        } else if (held == value && !persister.isArray()) {
            result.writeTo(wrapper);
        } else if (held == value) {
            writer.set(collection, result.toCollection(persister));
        } else {
            // The application has replaced the collection, and may still hold its own.
            writer.fill(collection, result);
        }
        return value;
    }

    private void planColumns(Attribute root, List<Attribute> parts, Predicate<Attribute> unseen) {
        Predicate<Attribute> edited =
                part -> mode != Mode.TAKE_THEIRS && sides.edited(part) && (part.isSaved() || part.isLink());
        Map<Attribute, @Nullable Object> stored = new LinkedHashMap<>();
        parts.forEach(part -> stored.put(
                part, writer.adopt(part.type(), sides.theirs().after().get(part))));
        Map<Attribute, @Nullable Object> taken = new LinkedHashMap<>(stored);
        taken.keySet().removeIf(part -> edited.test(part) || (mode != Mode.TAKE_THEIRS && !sides.changed(part)));
        // Both sides' parts of an embeddable are joined only if the result is a value that either could have made.
        boolean torn = !taken.isEmpty()
                && parts.stream().anyMatch(edited)
                && (wasOrIsNull(root) || !writer.accepts(root, taken));
        if (torn) {
            taken.clear();
        }
        List<Attribute> contested = parts.stream()
                .filter(part -> sides.changed(part)
                        && (torn || edited.test(part))
                        && (mode.keepsConflicts() || unseen.test(part)))
                .toList();
        keepsVersion |= contested.stream().anyMatch(Attribute::isSaved);
        stored.keySet()
                .removeIf(part -> contested.contains(part) || !sides.theirs().has(part));
        if (!contested.isEmpty() && (torn || !writer.acceptsLoaded(root, entry().getLoadedState(), stored))) {
            return;
        }
        values.putAll(taken);
        stored.forEach((part, value) -> loaded.put(part, Snapshots.copy(part.type(), value, session)));
    }

    /** Tells whether either side has made, or dropped, a whole embeddable in which the other has changed something. */
    private boolean wasOrIsNull(Attribute embeddable) {
        List<Attribute> parts = sides.attributes().stream()
                .filter(part -> part.isWithin(embeddable))
                .toList();
        if (embeddable.parts().isEmpty()
                || parts.stream().noneMatch(sides::edited)
                || parts.stream().noneMatch(sides::changed)) {
            return false;
        }
        return Stream.of(
                                sides.mine().before(),
                                sides.mine().after(),
                                sides.theirs().after())
                        .anyMatch(
                                state -> parts.stream().allMatch(part -> state.knows(part) && state.get(part) == null))
                || embeddable.parts().stream().anyMatch(this::wasOrIsNull);
    }

    /** A copy in place of the loaded collection is no edit, but a later edit of it would rewrite every row. */
    private boolean isCopyToDrop(Attribute collection) {
        if (mode != Mode.TAKE_THEIRS || !sides.mine().after().knows(collection)) {
            return false;
        }
        Object held = writer.get(collection);
        PersistentCollection<?> stored = StoredCollections.of(sides.entity(), collection, held, session);
        return stored != null && StoredCollections.value(stored) != held;
    }

    private void planCollection(Attribute collection, boolean unseen, Predicate<Object> gone) {
        boolean edited = mode != Mode.TAKE_THEIRS && sides.edited(collection);
        if (edited && !sides.changed(collection)) {
            return;
        }
        if (edited && collection.hasOwnRows() && (mode == Mode.REFRESH || unseen)) {
            keepsVersion = true;
            return;
        }
        Contents stored = writer.adopt(collection, sides.theirs().after().contents(collection));
        Contents result = edited ? join(collection, stored, gone) : stored;
        if (result == null) {
            keepsVersion = true;
            return;
        }
        if (collection.isLink() && result.present().stream().anyMatch(this::isOwnCancelledRow)) {
            result = result.filter(element -> !isOwnCancelledRow(element));
        }
        if (edited && mode.keepsConflicts() && !result.fits(writer.get(collection))) {
            // A set would drop their element for my equal one, and the flush would then delete it as an orphan.
            keepsVersion = true;
            return;
        }
        loaded.put(collection, stored);
        values.put(collection, result);
    }

    /** Works out what a collection that both sides changed holds from now on, or returns null if it stays a conflict. */
    private @Nullable Contents join(Attribute collection, Contents stored, Predicate<Object> gone) {
        Contents base = sides.mine().before().contents(collection);
        Contents mine = sides.mine().after().contents(collection);
        if (mode == Mode.JOIN && collection.hasOwnRows()) {
            return CollectionJoin.of(collection, base, mine, stored, session);
        }
        if (collection.isInverse() || collection.isExclusive()) {
            // The elements are rows of their own, so both sides' additions and removals stand.
            return mine.without(base.without(stored, session), session)
                    .plus(stored.without(base, session).without(mine, session));
        }
        return collection.isLink() ? mine.filter(gone.negate()) : mine;
    }

    /** A running save may have inserted a child and deleted it again. Its row is there, and is no other writer's. */
    private boolean isOwnCancelledRow(Object element) {
        EntityEntry entry = edits.context().getEntry(element);
        return entry != null
                && entry.getStatus() == Status.DELETED
                && entry.getLockMode() == LockMode.WRITE
                && session.isTransactionInProgress();
    }

    private EntityEntry entry() {
        return edits.context().getEntry(sides.entity());
    }
}
