package io.github.workscope.internal.changes;

import io.github.workscope.Change;
import io.github.workscope.internal.hibernate.Enhanced;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.spi.EventSource;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Works out what a flush would write, without flushing or changing any entity. */
public final class Changes {

    private final SessionEdits edits;
    private final EventSource session;
    private final PersistenceContext context;
    private final Map<EntityPersister, List<Attribute>> attributes = new IdentityHashMap<>();

    private Changes(SessionEdits edits) {
        this.edits = edits;
        this.session = edits.session();
        this.context = session.getPersistenceContextInternal();
    }

    /** Lists the changes of a whole session. */
    public static List<Change> of(SessionEdits edits) {
        PendingRows.loadEdited(edits.session());
        return new Changes(edits).all();
    }

    private List<Change> all() {
        List<Change> changes = new ArrayList<>(edits.gone().changes());
        List<Object> removed = PendingRows.removed(edits);
        Set<Object> gone = Values.identitySet();
        gone.addAll(removed);
        for (Map.Entry<Object, EntityEntry> tracked : context.reentrantSafeEntityEntries()) {
            if (tracked.getValue().isExistsInDatabase() && !gone.contains(tracked.getKey())) {
                List<Change.Attribute> edited = edits(tracked.getKey(), tracked.getValue());
                if (!edited.isEmpty()) {
                    changes.add(new Change(tracked.getKey(), Change.Kind.CHANGED, edited));
                }
            }
        }
        removed.stream()
                .filter(this::isStored)
                .forEach(entity -> changes.add(new Change(entity, Change.Kind.REMOVED, List.of())));
        for (Object entity : PendingRows.live(edits)) {
            if (!gone.contains(entity) && !isStored(entity)) {
                changes.add(new Change(entity, Change.Kind.ADDED, initialValues(entity)));
            }
        }
        return changes;
    }

    private boolean isStored(Object entity) {
        EntityEntry entry = context.getEntry(entity);
        return entry != null && entry.isExistsInDatabase();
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
        List<Change.Attribute> edits = new ArrayList<>();
        if ((entry.getStatus() != Status.MANAGED && entry.getStatus() != Status.READ_ONLY)
                || Enhanced.isProxy(entity)) {
            return edits;
        }
        @Nullable Object[] state = entry.getPersister().getValues(entity);
        // Of a read-only entity, Hibernate remembers and writes only the collections.
        @Nullable Object[] loadedState = Objects.requireNonNullElse(entry.getLoadedState(), state);
        for (Attribute attribute : attributes) {
            if (!attribute.isWritten(entry.getPersister()) || !attribute.inMemory(loadedState, state, session)) {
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
