package io.github.workscope.internal.merge;

import io.github.workscope.Conflict;
import io.github.workscope.internal.changes.Attribute;
import io.github.workscope.internal.changes.PendingRows;
import io.github.workscope.internal.changes.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Finds the rows that someone else has changed since a session loaded them. */
public final class Conflicts {

    private Conflicts() {}

    /**
     * Compares entities with their rows. Those that the session does not hold as stored are skipped.
     *
     * @param removed tells which of them are to be deleted, with their collections
     * @param lock whether to lock the rows until the transaction ends
     */
    public static List<Conflict> among(
            Collection<Object> entities, Predicate<Object> removed, SessionImplementor session, boolean lock) {
        List<Object> stored = PendingRows.stored(entities, session);
        List<Conflict> conflicts = new ArrayList<>();
        if (stored.isEmpty()) {
            return conflicts;
        }
        try (StoredRows rows = new StoredRows(session, stored, lock)) {
            for (Object entity : stored) {
                @Nullable Object[] theirs = rows.of(entity);
                Conflict conflict = theirs == null
                        ? new Conflict(entity, true, List.of())
                        : compare(entity, removed.test(entity), theirs, session);
                if (conflict != null) {
                    conflicts.add(conflict);
                }
            }
        }
        return conflicts;
    }

    private static @Nullable Conflict compare(
            Object entity, boolean removed, @Nullable Object[] row, SessionImplementor session) {
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        EntityPersister persister = entry.getPersister();
        @Nullable Object[] state = persister.getValues(entity);
        @Nullable Object[] loadedState = Objects.requireNonNullElse(entry.getLoadedState(), state);
        boolean overwrites = false;
        boolean reorders = false;
        List<Conflict.Attribute> attributes = new ArrayList<>();
        for (Attribute attribute : Attribute.of(persister)) {
            if (!attribute.compared() || !attribute.inMemory(loadedState, state, session)) {
                continue;
            }
            Object loaded = attribute.loaded(loadedState, session);
            Object mine = attribute.current(state, session);
            Object theirs = attribute.current(row, session);
            boolean edited = !attribute.same(loaded, mine, session);
            boolean changed = Values.fetched(loaded) && !attribute.same(loaded, theirs, session);
            if (edited || changed) {
                attributes.add(new Conflict.Attribute(
                        attribute.name(),
                        Attribute.display(loaded),
                        Attribute.display(mine),
                        Attribute.display(theirs)));
            }
            // An update writes every column of the row, but only the collections that were edited.
            overwrites |= changed
                    && (!attribute.type().isCollectionType()
                            || removed
                            || (edited && Merge.hasOwnRows(attribute.collection(session))));
            reorders |= changed
                    && edited
                    && attribute.type().isCollectionType()
                    && attribute.collection(session).isInverse()
                    && attribute.collection(session).hasIndex();
        }
        if (persister.isVersioned()) {
            // No version covers the order of an inverse list.
            overwrites = reorders
                    || !persister
                            .getVersionType()
                            .isEqual(entry.getVersion(), row[persister.getVersionPropertyIndex()]);
        }
        return overwrites ? new Conflict(entity, false, attributes) : null;
    }
}
