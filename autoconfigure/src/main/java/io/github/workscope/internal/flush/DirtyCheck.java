package io.github.workscope.internal.flush;

import io.github.workscope.internal.changes.Diff;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.RowIds;
import io.github.workscope.internal.mapping.Snapshots;
import io.github.workscope.internal.mapping.StoredCollections;
import io.github.workscope.internal.mapping.Values;
import io.github.workscope.internal.mapping.Views;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.collection.spi.PersistentIdentifierBag;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.spi.EventSource;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.type.BasicType;
import org.hibernate.type.CollectionType;
import org.jspecify.annotations.Nullable;

/**
 * Makes a flush see the same changes as {@link Diff} does. Left alone, Hibernate writes a value that has no {@code equals},
 * or a collection that was replaced by its copy, although nobody changed it, and so overwrites other writers' work.
 */
public final class DirtyCheck {

    private final SessionEdits edits;
    private final EventSource session;
    private final List<Runnable> putBack = new ArrayList<>();
    private @Nullable Object lastEntity;
    private @Nullable Object @Nullable [] lastState;

    /** Works on one session. */
    public DirtyCheck(SessionEdits edits) {
        this.edits = edits;
        this.session = edits.session();
    }

    /**
     * Returns the places in an entity's state array that have changed, or null if Hibernate must decide.
     *
     * @param state what the flush will write, with each collection wrapped. Hibernate may put it into the entity
     */
    public int @Nullable [] findDirty(Object entity, @Nullable Object[] state) {
        EntityEntry entry = edits.context().getEntry(entity);
        if (entry.getStatus() == Status.DELETED && entry.getLoadedState() != null) {
            // An enhanced entity does not know that its deleted state lets go of another row.
            return Objects.requireNonNullElse(
                    entry.getPersister().findDirty(state, entry.getLoadedState(), entity, session), new int[0]);
        }
        if (entry.getStatus() != Status.MANAGED || entry.getLoadedState() == null) {
            return null;
        }
        lastEntity = entity;
        lastState = state;
        EntityPersister persister = entry.getPersister();
        Mapping mapping = edits.mappings().of(persister);
        for (Attribute collection : mapping.collections()) {
            settle(entity, collection, state);
        }
        int[] dirty = persister.findDirty(state, entry.getLoadedState(), entity, session);
        if (dirty == null && mapping.collections().isEmpty()) {
            return new int[0];
        }
        for (int i = 0; i < state.length; i++) {
            if (persister.getPropertyTypes()[i] instanceof BasicType && Views.isView(entity, persister, i, state[i])) {
                state[i] = Snapshots.copy(persister.getPropertyTypes()[i], state[i], session);
            }
        }
        return dirty == null
                ? new int[0]
                : Arrays.stream(dirty)
                        .filter(index -> isDirty(entity, mapping, index, state))
                        .toArray();
    }

    /** Returns the values for an update that is being queued. Hibernate queues it right after it has checked the entity. */
    public @Nullable Object @Nullable [] stateOf(Object entity) {
        return entity == lastEntity ? lastState : null;
    }

    /** The flush has looked at every entity. Those that were shown another collection than their own get it back. */
    public void finish() {
        putBack.forEach(Runnable::run);
        putBack.clear();
    }

    private boolean isDirty(Object entity, Mapping mapping, int index, @Nullable Object[] state) {
        Attribute root = mapping.root(index);
        if (root == null) {
            // An older version is checked when there is something to write. By itself it is no change.
            return !Entities.hasOlderVersion(entity, edits.context().getEntry(entity));
        }
        // The application's interceptor changes the state, and Hibernate puts that into the entity only later.
        if (!root.isCollection()
                && !Values.same(root.type(), state[index], mapping.persister().getValue(entity, index), session)) {
            return true;
        }
        return mapping.collections().stream()
                        .anyMatch(collection -> collection.isWithin(root) && isReplaced(entity, collection, state))
                || !Diff.sinceLoaded(entity, mapping, part -> part.isWithin(root) && !part.isCollection(), session)
                        .changed()
                        .isEmpty();
    }

    private boolean isReplaced(Object entity, Attribute collection, @Nullable Object[] state) {
        Object value = collection.get(state, session);
        return Entities.isValue(value)
                && StoredCollections.wrapper(value, session)
                        != StoredCollections.of(entity, collection, value, session);
    }

    private void settle(Object entity, Attribute collection, @Nullable Object[] state) {
        Object value = collection.get(state, session);
        PersistentCollection<?> wrapper = Entities.isValue(value) ? StoredCollections.wrapper(value, session) : null;
        if (value == null || !Entities.isValue(value) || (wrapper != null && !wrapper.wasInitialized())) {
            return;
        }
        if (wrapper instanceof PersistentIdentifierBag<?> bag) {
            RowIds.repair(bag);
        }
        PersistentCollection<?> stored = StoredCollections.of(entity, collection, value, session);
        if (wrapper == null || wrapper != stored) {
            if (collection.embeddable() == null) {
                settleReplacement(entity, collection, wrapper, stored, state);
            }
        } else if (stored.isDirty() && isUnchanged(Contents.of(stored), stored, collection)) {
            stored.clearDirty();
        }
    }

    /** The entity holds another collection than the one that was loaded, so Hibernate would delete and insert every row. */
    private void settleReplacement(
            Object entity,
            Attribute collection,
            @Nullable PersistentCollection<?> wrapper,
            @Nullable PersistentCollection<?> stored,
            @Nullable Object[] state) {
        EntityPersister persister = edits.mapping(entity).persister();
        int index = collection.index();
        Object held = persister.getValue(entity, index);
        if (held instanceof PersistentCollection) {
            return;
        }
        boolean view = Views.isView(entity, persister, index, held);
        Contents contents = Contents.of(held);
        boolean unchanged = stored != null && stored.wasInitialized() && isUnchanged(contents, stored, collection);
        PersistentCollection<?> written;
        if (stored != null && stored.wasInitialized() && (view || unchanged) && contents.tryWriteTo(stored)) {
            written = stored;
            if (unchanged) {
                stored.clearDirty();
            }
            if (!view) {
                // The application may go on editing the collection that it gave the entity.
                putBack.add(() -> persister.setValue(entity, index, held));
            }
        } else if (view) {
            written =
                    ((CollectionType) collection.type()).wrap(session, contents.toCollection(collection.collection()));
            edits.context().addNewCollection(collection.collection(), written);
        } else {
            return;
        }
        if (wrapper != null) {
            Entities.forget(wrapper, session);
        }
        state[index] = StoredCollections.value(written);
    }

    /** A child that has been deleted ahead of the flush and replaced by one with its id is a change, though it compares equal. */
    private boolean isUnchanged(Contents contents, PersistentCollection<?> stored, Attribute collection) {
        Contents base = Contents.stored(stored);
        return stored.getStoredSnapshot() != null
                && !collection.isUncopied()
                && contents.sameAs(base, collection.collection(), session)
                && (!collection.removesOrphans()
                        || base.present().stream()
                                .allMatch(child -> child instanceof HibernateProxy
                                        || edits.context().isEntryFor(child)));
    }
}
