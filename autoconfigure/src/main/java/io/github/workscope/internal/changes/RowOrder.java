package io.github.workscope.internal.changes;

import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.StoredCollections;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hibernate.Hibernate;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.event.spi.EventSource;
import org.hibernate.type.BasicType;
import org.jspecify.annotations.Nullable;

/** Which rows refer to which, among some entities. It loads nothing. */
public final class RowOrder {

    private final Map<Object, List<Reference>> references = new IdentityHashMap<>();
    private final List<Object> entities;

    private RowOrder(List<Object> entities, boolean stored, SessionEdits edits) {
        this.entities = entities;
        entities.forEach(entity -> read(entity, stored, edits));
    }

    /** The references that inserting some entities would store. */
    public static RowOrder toInsert(List<Object> entities, SessionEdits edits) {
        return new RowOrder(entities, false, edits);
    }

    /** The references that are stored for some entities. */
    public static RowOrder stored(List<Object> entities, SessionEdits edits) {
        return new RowOrder(entities, true, edits);
    }

    /** Lists the loaded entities that an entity's row refers to. */
    public List<Object> referencedBy(Object entity) {
        return references.getOrDefault(entity, List.of()).stream()
                .map(Reference::target)
                .toList();
    }

    /**
     * Orders the entities so that each comes after those that its row refers to, and otherwise as given. A cycle is broken
     * at a reference that may be null.
     */
    public List<Object> referencedFirst() {
        return order(order(entities, reference -> true), Reference::required);
    }

    private void read(Object entity, boolean stored, SessionEdits edits) {
        EventSource session = edits.session();
        Mapping mapping = edits.mapping(entity);
        EntityEntry entry = edits.context().getEntry(entity);
        @Nullable
        Object[] state = stored && entry.getLoadedState() != null
                ? entry.getLoadedState()
                : mapping.persister().getValues(entity);
        Entities.idSources(entity, session).forEach(source -> add(entity, source, true, edits));
        for (Attribute attribute : mapping.attributes()) {
            Object value = attribute.type() instanceof BasicType ? null : attribute.get(state, session);
            if (!attribute.isCollection()) {
                if (!attribute.isInverse()) {
                    Values.forEachReference(
                            attribute.type(),
                            value,
                            session,
                            target -> add(entity, target, !attribute.isOptional(), edits));
                }
            } else if (attribute.collection().isOneToMany() && !attribute.isInverse()) {
                // The foreign key of a one-way collection is in the rows of its elements.
                Object rows = stored && Entities.isValue(value)
                        ? StoredCollections.of(entity, attribute, value, session)
                        : value;
                if (rows != null && Entities.isValue(rows) && Hibernate.isInitialized(rows)) {
                    Contents elements = stored ? Contents.stored((PersistentCollection<?>) rows) : Contents.of(rows);
                    elements.present()
                            .forEach(element ->
                                    add(element, entity, !attribute.collection().needsRemove(), edits));
                }
            }
        }
    }

    private void add(Object from, Object to, boolean required, SessionEdits edits) {
        Object source = Values.own(from, edits.session());
        Object target = Values.own(to, edits.session());
        if (source != null && target != null && source != target) {
            references.computeIfAbsent(source, key -> new ArrayList<>(2)).add(new Reference(target, required));
        }
    }

    /** A depth-first search with a stack of its own, because a chain of references can be very long. */
    private List<Object> order(List<Object> given, Predicate<Reference> followed) {
        Set<Object> unvisited = Values.identitySet(given);
        Function<Object, Visit> visit = entity ->
                new Visit(entity, references.getOrDefault(entity, List.of()).iterator());
        List<Object> ordered = new ArrayList<>();
        Deque<Visit> path = new ArrayDeque<>();
        for (Object start : given) {
            if (unvisited.remove(start)) {
                path.push(visit.apply(start));
            }
            while (!path.isEmpty()) {
                Iterator<Reference> remaining = path.element().remaining;
                if (!remaining.hasNext()) {
                    ordered.add(path.pop().entity);
                    continue;
                }
                Reference next = remaining.next();
                if (followed.test(next) && unvisited.remove(next.target)) {
                    path.push(visit.apply(next.target));
                }
            }
        }
        return ordered;
    }

    private record Reference(Object target, boolean required) {}

    private record Visit(Object entity, Iterator<Reference> remaining) {}
}
