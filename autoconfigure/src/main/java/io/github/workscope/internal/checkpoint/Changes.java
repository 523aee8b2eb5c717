package io.github.workscope.internal.checkpoint;

import io.github.workscope.Change;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Works out what a flush would write, without flushing or changing any entity. */
public final class Changes {

    private final SessionImplementor session;
    private final PersistenceContext context;
    private final Map<EntityPersister, List<Attribute>> attributes = new IdentityHashMap<>();

    /** Prepares to look at a session as it is now. */
    public Changes(SessionImplementor session) {
        this.session = session;
        this.context = session.getPersistenceContextInternal();
        PendingWrites.loadEdited(session);
    }

    /**
     * Lists the changes of the whole session.
     *
     * @param persistedByCascade the new entities that count only while another entity still refers to them
     */
    public List<Change> all(Set<Object> persistedByCascade) {
        List<Change> changes = new ArrayList<>();
        List<Object> live = PendingWrites.live(session, persistedByCascade);
        List<Object> removed = new ArrayList<>(new Orphans(live, session).ownerless());
        for (Map.Entry<Object, EntityEntry> tracked : context.reentrantSafeEntityEntries()) {
            EntityEntry entry = tracked.getValue();
            if (entry.isExistsInDatabase() && entry.getStatus() == Status.DELETED) {
                removed.add(tracked.getKey());
            } else if (entry.isExistsInDatabase()) {
                List<Change.Attribute> edits = edits(tracked.getKey(), entry);
                if (!edits.isEmpty()) {
                    changes.add(new Change(tracked.getKey(), Change.Kind.CHANGED, edits));
                }
            }
        }
        Set<Object> gone = Values.identitySet();
        for (Object entity : Graph.cascade(removed, CascadingActions.REMOVE, session)) {
            EntityEntry entry = context.getEntry(entity);
            if (gone.add(entity) && entry != null && entry.isExistsInDatabase()) {
                changes.add(new Change(entity, Change.Kind.REMOVED, List.of()));
            }
        }
        changes.removeIf(change -> change.kind() == Change.Kind.CHANGED && gone.contains(change.entity()));
        for (Object entity : live) {
            EntityEntry entry = context.getEntry(entity);
            if (!gone.contains(entity) && (entry == null || !entry.isExistsInDatabase())) {
                changes.add(new Change(entity, Change.Kind.ADDED, initialValues(entity)));
            }
        }
        return changes;
    }

    /** Tells whether one entity is new, removed or edited. */
    public static boolean isPending(Object entity, SessionImplementor session) {
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        return entry == null
                || !entry.isExistsInDatabase()
                || entry.getStatus() == Status.DELETED
                || !edits(entity, entry, Attribute.of(entry.getPersister()), session)
                        .isEmpty();
    }

    private List<Change.Attribute> edits(Object entity, EntityEntry entry) {
        return edits(entity, entry, attributes.computeIfAbsent(entry.getPersister(), Attribute::of), session);
    }

    private static List<Change.Attribute> edits(
            Object entity, EntityEntry entry, List<Attribute> attributes, SessionImplementor session) {
        @Nullable Object[] loadedState = entry.getLoadedState();
        List<Change.Attribute> edits = new ArrayList<>();
        if (loadedState == null || entry.getStatus() != Status.MANAGED) {
            return edits;
        }
        @Nullable Object[] state = entry.getPersister().getValues(entity);
        for (Attribute attribute : attributes) {
            if (attribute.get(state, session) instanceof PersistentCollection<?> lazy && lazy.hasQueuedOperations()) {
                lazy.forceInitialization();
            }
            if (!(attribute.compared() || attribute.removesOrphans(entry.getPersister()))
                    || !attribute.inMemory(loadedState, state, session)) {
                continue;
            }
            Object before = attribute.loaded(loadedState, session);
            Object now = attribute.current(state, session);
            if (attribute.same(before, now, session)) {
                continue;
            }
            edits.add(new Change.Attribute(attribute.name(), Attribute.display(before), Attribute.display(now)));
        }
        return edits;
    }

    private List<Change.Attribute> initialValues(Object entity) {
        EntityPersister persister = session.getEntityPersister(null, entity);
        @Nullable Object[] state = persister.getValues(entity);
        List<Change.Attribute> values = new ArrayList<>();
        for (Attribute attribute : attributes.computeIfAbsent(persister, Attribute::of)) {
            Object value = Hibernate.isInitialized(attribute.get(state, session))
                            || !attribute.type().isCollectionType()
                    ? attribute.current(state, session)
                    : null;
            if (value != null
                    && !(value instanceof Contents contents && contents.values().isEmpty())) {
                values.add(new Change.Attribute(attribute.name(), null, Attribute.display(value)));
            }
        }
        return values;
    }
}
