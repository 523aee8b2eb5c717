package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.Attribute;
import io.github.workscope.internal.changes.Changes;
import io.github.workscope.internal.changes.Contents;
import io.github.workscope.internal.changes.PendingRows;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.changes.Values;
import io.github.workscope.internal.checkpoint.Checkpoint;
import io.github.workscope.internal.checkpoint.EntityState;
import io.github.workscope.internal.checkpoint.Loaded;
import io.github.workscope.internal.checkpoint.PendingWrites;
import io.github.workscope.internal.checkpoint.Rebase;
import io.github.workscope.internal.checkpoint.Refill;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.spi.EventSource;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.CompositeType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** Brings stored rows into a session's own objects. The modes differ only in what becomes of the session's edits. */
public final class Merge {

    /** What becomes of an edit. */
    public enum Mode {
        /** It is kept. If the row's value changed too, the entity stays in conflict. */
        REFRESH,
        /** It is kept, and will overwrite the row's value. */
        KEEP_MINE,
        /** It is dropped. */
        TAKE_THEIRS,
        /** As {@link #KEEP_MINE}, for rows that were just written. One that a restriction now hides has not gone. */
        WRITTEN
    }

    private final SessionEdits edits;
    private final EventSource session;
    private final PersistenceContext context;
    private final Mode mode;
    private final List<Runnable> writes = new ArrayList<>();
    /** The entities of which only some collections are wanted, with those collections. */
    private final Map<Object, Set<Object>> partly = new IdentityHashMap<>();

    private Merge(SessionEdits edits, Mode mode) {
        this.edits = edits;
        this.session = edits.session();
        this.context = session.getPersistenceContextInternal();
        this.mode = mode;
    }

    /** Reads every entity again. Dropping the edits also drops the new entities. */
    public static void all(SessionEdits edits, Mode mode) {
        EventSource session = edits.session();
        PersistenceContext context = session.getPersistenceContextInternal();
        some(PendingRows.tracked(context, entry -> true), edits, mode);
        if (mode == Mode.TAKE_THEIRS) {
            PendingRows.tracked(context, entry -> !entry.isExistsInDatabase())
                    .forEach(entity -> PendingWrites.forget(entity, session));
            edits.gone().dropEdits();
        }
    }

    /**
     * Reads some entities again. If the database fails, none of them has changed.
     *
     * @return the edited entities whose rows are gone, which are left as they are
     */
    public static List<Object> some(Collection<Object> entities, SessionEdits edits, Mode mode) {
        return new Merge(edits, mode).run(entities);
    }

    /** Reads again just what was loaded. An owner that was loaded earlier keeps its values, and so its conflicts. */
    public static void again(Loaded loaded, SessionEdits edits) {
        Merge merge = new Merge(edits, Mode.REFRESH);
        List<Object> entities = new ArrayList<>(loaded.entities());
        for (PersistentCollection<?> collection : loaded.collections()) {
            merge.partly
                    .computeIfAbsent(collection.getOwner(), owner -> Values.identitySet())
                    .add(Attribute.value(collection));
            entities.add(collection.getOwner());
        }
        loaded.entities().forEach(merge.partly::remove);
        merge.run(entities);
    }

    /** Tells whether a flush writes rows or an order for the collection itself, as opposed to its elements. */
    static boolean hasOwnRows(CollectionPersister collection) {
        return !collection.isInverse() || collection.hasIndex();
    }

    private List<Object> run(Collection<Object> chosen) {
        if (chosen.isEmpty()) {
            return List.of();
        }
        PendingRows.loadEdited(session);
        List<Object> entities = PendingRows.stored(chosen, session);
        List<Object> stranded = new ArrayList<>();
        Set<Object> gone = Values.identitySet();
        if (entities.isEmpty()) {
            return stranded;
        }
        // Taking the new version of a row that is to be deleted would hide the conflict.
        Set<Object> skipped = Values.identitySet();
        if (mode == Mode.REFRESH) {
            skipped.addAll(PendingRows.removed(edits));
        }
        try (StoredRows rows = new StoredRows(session, entities, false)) {
            for (Object entity : entities) {
                @Nullable Object[] row = rows.of(entity);
                if (row != null) {
                    if (!skipped.contains(entity)) {
                        plan(entity, row);
                    }
                } else if (mode != Mode.WRITTEN) {
                    (hasEditsToKeep(entity) ? stranded : gone).add(entity);
                }
            }
        }
        writes.forEach(Runnable::run);
        if (!gone.isEmpty()) {
            gone.forEach(entity -> PendingWrites.forget(entity, session));
            gone.forEach(edits.gone()::watch);
            Refill.without(gone, session);
        }

        Refill.rehash(session);
        if (mode == Mode.TAKE_THEIRS) {
            Checkpoint.refill(session);
        }
        return stranded;
    }

    /** A deletion that someone else has made too needs no keeping, once the user has been told. */
    private boolean hasEditsToKeep(Object entity) {
        return mode != Mode.TAKE_THEIRS
                && !(mode == Mode.KEEP_MINE && PendingRows.isDeleted(entity, session))
                && Changes.isPending(entity, session);
    }

    private void plan(Object entity, @Nullable Object[] row) {
        EntityEntry entry = context.getEntry(entity);
        EntityPersister persister = entry.getPersister();
        @Nullable Object[] state = persister.getValues(entity);
        @Nullable Object[] loadedState = Objects.requireNonNullElse(entry.getLoadedState(), state);
        @Nullable Object[] newLoadedState = new Object[state.length];
        for (int i = 0; i < state.length; i++) {
            Type type = persister.getPropertyTypes()[i];
            newLoadedState[i] = Values.copy(type, loadedState[i], session);
        }
        boolean removed = entry.getStatus() == Status.DELETED && mode != Mode.TAKE_THEIRS;

        Set<Object> wanted = partly.get(entity);
        boolean contested = wanted != null;
        for (Attribute attribute : Attribute.of(persister)) {
            if (attribute.inMemory(loadedState, state, session)
                    && (wanted == null || wanted.contains(attribute.get(loadedState, session)))) {
                contested |= !plan(attribute, entity, state, loadedState, newLoadedState, row)
                        && attribute.isWritten(persister);
            }
        }
        int versionIndex = persister.getVersionPropertyIndex();
        Object version = persister.isVersioned() && !contested ? row[versionIndex] : entry.getVersion();
        writes.add(() -> {
            if (persister.isVersioned()) {
                state[versionIndex] = version;
                newLoadedState[versionIndex] = version;
            }
            @Nullable Object[] before = persister.getValues(entity);
            for (int i = 0; i < state.length; i++) {
                if (state[i] != before[i] && Values.fetched(state[i])) {
                    persister.setValue(entity, i, state[i]);
                }
            }
            @Nullable Object[] tracked = entry.getLoadedState() == null ? null : newLoadedState;
            EntityState.Tracking tracking = removed
                    ? new EntityState.Tracking(
                            entry.getEntityKey(), Status.DELETED, tracked, entry.getDeletedState(), version, true)
                    : EntityState.Tracking.clean(entry, tracked, version);
            tracking.apply(entity, persister, session);
            if (persister.hasNaturalIdentifier()) {
                context.getNaturalIdResolutions().handleSynchronization(entry.getId(), entity, persister);
                context.getNaturalIdResolutions().cleanupFromSynchronizations();
            }
        });
    }

    /** Returns false if both sides changed the attribute and it is left in conflict. */
    private boolean plan(
            Attribute attribute,
            Object entity,
            @Nullable Object[] state,
            @Nullable Object[] loadedState,
            @Nullable Object[] newLoadedState,
            @Nullable Object[] row) {
        Object loaded = attribute.loaded(loadedState, session);
        Object mine = attribute.current(state, session);
        Object theirs = attribute.current(row, session);
        boolean edited = !attribute.same(loaded, mine, session);
        boolean changed = !attribute.same(loaded, theirs, session);
        // Two equal edits, such as two withdrawals of the same sum, are still a conflict until it is resolved.
        boolean keep =
                edited && mode != Mode.TAKE_THEIRS && (mode == Mode.REFRESH || !attribute.same(mine, theirs, session));
        if (!changed && (keep || !edited)) {
            return true;
        }
        boolean mergeable = attribute.type().isCollectionType() && !hasOwnRows(attribute.collection(session));
        if (keep && mode == Mode.REFRESH && !mergeable && Values.fetched(loaded)) {
            return false;
        }
        if (theirs instanceof Contents stored && mine instanceof Contents held && loaded instanceof Contents old) {
            CollectionPersister persister = attribute.collection(session);
            Contents adopted = stored.map(
                    key -> adopt(Contents.keyType(persister), key, entity, true),
                    value -> adopt(Contents.elementType(persister), value, entity, true));
            Contents result = adopted;
            if (keep && persister.isInverse()) {
                // The elements are rows of their own, so both sides' additions and removals can stand.
                result = held.without(old.without(adopted, session), session)
                        .plus(adopted.without(old, session).without(held, session));
                if (mode == Mode.REFRESH && !result.fits(attribute.get(state, session))) {
                    // Their element would be dropped for my equal one, and then deleted as an orphan.
                    return false;
                }
            } else if (keep) {
                result = held;
            }
            if (mode == Mode.REFRESH && Contents.elementType(persister).isEntityType()) {
                Contents deleted = result.without(held, session).filter(added -> PendingRows.isDeleted(added, session));
                result = deleted.values().isEmpty() ? result : result.without(deleted, session);
            }
            planCollection(
                    attribute, state, loadedState, newLoadedState, attribute.get(row, session), adopted, result, keep);
        } else if (Values.fetched(theirs)) {
            Object value = adopt(attribute.type(), theirs, entity, Hibernate.isInitialized(theirs));
            attribute.set(newLoadedState, attribute.type().deepCopy(value, session.getFactory()), session);
            if (!keep) {
                writes.add(() -> attribute.set(state, value, session));
            }
        }
        return true;
    }

    private void planCollection(
            Attribute attribute,
            @Nullable Object[] state,
            @Nullable Object[] loadedState,
            @Nullable Object[] newLoadedState,
            @Nullable Object theirs,
            Contents stored,
            Contents result,
            boolean edited) {
        PersistentCollection<?> wrapper = Attribute.wrapper(attribute.get(loadedState, session), session);
        if (wrapper == null) {
            return;
        }
        CollectionPersister persister = attribute.collection(session);
        writes.add(() -> {
            Object replacement = attribute.get(state, session);
            boolean replaced = replacement != Attribute.value(wrapper);
            PersistentCollection<?> rebased = Rebase.onto(wrapper, stored, theirs, persister, session);
            attribute.set(newLoadedState, Attribute.value(rebased), session);
            if (edited && (replaced || rebased != wrapper)) {
                return;
            }
            result.writeTo(rebased);
            if (edited) {
                rebased.dirty();
            }
            attribute.set(state, Attribute.value(rebased), session);
        });
    }

    /** Turns a value of the reading session into one of this session. */
    private @Nullable Object adopt(Type type, @Nullable Object value, Object owner, boolean load) {
        if (value == null) {
            return null;
        }
        if (type.isEntityType() || type.isAnyType()) {
            EntityKey key = Values.key(value, session);
            Object held = context.getEntity(key);
            return held != null
                    ? context.proxyFor(key.getPersister(), key, held)
                    : session.internalLoad(key.getPersister().getEntityName(), key.getIdentifier(), load, false);
        }
        if (Values.isEmbedded(type)) {
            CompositeType composite = (CompositeType) type;
            @Nullable Object[] parts = composite.getPropertyValues(value, session);
            for (int i = 0; i < parts.length; i++) {
                parts[i] = adopt(composite.getSubtypes()[i], parts[i], owner, load);
            }
            return composite.replacePropertyValues(type.deepCopy(value, session.getFactory()), parts, session);
        }
        return value;
    }
}
