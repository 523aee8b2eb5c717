package io.github.workscope.internal.changes;

import io.github.workscope.Change;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hibernate.Hibernate;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/**
 * Watches the entities that left a session because their rows had gone. The application may still hold one, and an edit
 * of it must not vanish.
 */
public final class GoneRows {

    private final Map<Object, List<@Nullable Object>> values = new IdentityHashMap<>(2);
    private final SessionImplementor session;

    /** Starts with none. */
    public GoneRows(SessionImplementor session) {
        this.session = session;
    }

    /** Lists the edits that were made since the entities left. */
    public List<Change> changes() {
        // An undo can bring an entity back.
        values.keySet().removeIf(session.getPersistenceContextInternal()::isEntryFor);
        List<Change> changes = new ArrayList<>();
        values.forEach((entity, before) -> {
            List<Attribute> attributes = attributes(entity);
            List<@Nullable Object> now = read(entity);
            List<Change.Attribute> edits = IntStream.range(0, attributes.size())
                    .filter(i -> !attributes.get(i).same(before.get(i), now.get(i), session))
                    .mapToObj(i -> new Change.Attribute(
                            attributes.get(i).name(), Attribute.display(before.get(i)), Attribute.display(now.get(i))))
                    .toList();
            if (!edits.isEmpty()) {
                changes.add(new Change(entity, Change.Kind.CHANGED, edits));
            }
        });
        return changes;
    }

    /** Tells whether an entity is one of these. */
    public boolean contains(Object entity) {
        return values.containsKey(entity)
                && !session.getPersistenceContextInternal().isEntryFor(entity);
    }

    /** Watches an entity from now on. What it holds now does not count as an edit. */
    public void watch(Object entity) {
        values.put(entity, read(entity));
    }

    public void dropEdits() {
        values.replaceAll((entity, before) -> read(entity));
    }

    private List<Attribute> attributes(Object entity) {
        return Attribute.of(session.getEntityPersister(null, entity));
    }

    private List<@Nullable Object> read(Object entity) {
        @Nullable Object[] state = session.getEntityPersister(null, entity).getValues(entity);
        List<@Nullable Object> read = new ArrayList<>();
        for (Attribute attribute : attributes(entity)) {
            Object value = attribute.get(state, session);
            if (!attribute.type().isCollectionType()) {
                read.add(Values.copy(attribute.type(), value, session));
            } else {
                read.add(
                        Hibernate.isInitialized(value)
                                ? attribute.current(state, session)
                                : LazyPropertyInitializer.UNFETCHED_PROPERTY);
            }
        }
        return read;
    }
}
