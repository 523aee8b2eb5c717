package io.github.workscope.internal.changes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hibernate.engine.spi.CascadeStyle;
import org.hibernate.engine.spi.CascadingAction;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.AssociationType;
import org.hibernate.type.CompositeType;
import org.hibernate.type.ForeignKeyDirection;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** Follows the associations between the entities in memory. It loads nothing. */
public final class Graph {

    private Graph() {}

    /** Lists the entities that an action on the roots would reach by cascade, roots first. */
    public static List<Object> cascade(
            Collection<Object> roots, CascadingAction<?> action, SessionImplementor session) {
        Set<Object> seen = Values.identitySet();
        List<Object> reached = new ArrayList<>();
        Consumer<Object> reach = entity -> {
            if (seen.add(entity)) {
                reached.add(entity);
            }
        };
        roots.stream().map(Values::loaded).filter(Objects::nonNull).forEach(reach);
        for (int next = 0; next < reached.size(); next++) {
            Object entity = reached.get(next);
            EntityPersister persister = session.getEntityPersister(null, entity);
            if (persister.hasCascades()) {
                Type[] types = persister.getPropertyTypes();
                CascadeStyle[] styles = persister.getPropertyCascadeStyles();
                @Nullable Object[] values = persister.getValues(entity);
                for (int i = 0; i < types.length; i++) {
                    follow(types[i], styles[i], values[i], action, session, reach);
                }
            }
        }
        return reached;
    }

    private static void follow(
            Type type,
            CascadeStyle style,
            @Nullable Object value,
            CascadingAction<?> action,
            SessionImplementor session,
            Consumer<Object> reach) {
        if (Values.isEmbedded(type) && Values.fetched(value)) {
            CompositeType composite = (CompositeType) type;
            @Nullable Object[] parts = Values.parts(composite, value, session);
            for (int i = 0; i < parts.length; i++) {
                follow(composite.getSubtypes()[i], composite.getCascadeStyle(i), parts[i], action, session, reach);
            }
        } else if (style.doCascade(action)) {
            Values.forEachEntity(type, value, session, reach);
        }
    }

    /** Lists the entities that an entity's own row refers to. */
    public static List<Object> referenced(Object entity, SessionImplementor session) {
        @Nullable Object[] state = session.getEntityPersister(null, entity).getValues(entity);
        return references(List.of(entity), same -> state, session).getOrDefault(entity, List.of());
    }

    /** Orders entities so that each comes after those that its row refers to, and otherwise as given. */
    public static List<Object> referencedFirst(
            List<Object> entities, Function<Object, @Nullable Object[]> state, SessionImplementor session) {
        Set<Object> unvisited = Values.identitySet();
        unvisited.addAll(entities);
        Map<Object, List<Object>> references = references(entities, state, session);
        Function<Object, Visit> visit = entity ->
                new Visit(entity, references.getOrDefault(entity, List.of()).iterator());
        List<Object> ordered = new ArrayList<>();
        Deque<Visit> path = new ArrayDeque<>();
        for (Object start : entities) {
            if (unvisited.remove(start)) {
                path.push(visit.apply(start));
            }
            while (!path.isEmpty()) {
                Iterator<Object> referenced = path.element().referenced;
                if (referenced.hasNext()) {
                    Object next = referenced.next();
                    if (unvisited.remove(next)) {
                        path.push(visit.apply(next));
                    }
                } else {
                    ordered.add(path.pop().entity);
                }
            }
        }
        return ordered;
    }

    /** An element's row refers to its owner's. If the owner refers back to it, that is the reference that can wait. */
    private static Map<Object, List<Object>> references(
            List<Object> entities, Function<Object, @Nullable Object[]> state, SessionImplementor session) {
        Map<Object, List<Object>> references = new IdentityHashMap<>();
        Map<EntityPersister, List<Attribute>> attributes = new IdentityHashMap<>();
        for (Object entity : entities) {
            @Nullable Object[] values = state.apply(entity);
            List<Object> elements = new ArrayList<>();
            List<Object> referenced = new ArrayList<>();
            for (Attribute attribute :
                    attributes.computeIfAbsent(session.getEntityPersister(null, entity), Attribute::of)) {
                Type type = attribute.type();
                if (type.isCollectionType() && attribute.collection(session).isOneToMany()) {
                    Values.forEachEntity(type, attribute.get(values, session), session, elements::add);
                } else if (type instanceof AssociationType association
                        && association.getForeignKeyDirection() == ForeignKeyDirection.FROM_PARENT) {
                    Values.forEachEntity(type, attribute.get(values, session), session, referenced::add);
                }
            }
            referenced.removeIf(other -> elements.stream().anyMatch(element -> element == other));
            references.computeIfAbsent(entity, key -> new ArrayList<>()).addAll(referenced);
            elements.forEach(element -> references
                    .computeIfAbsent(element, key -> new ArrayList<>())
                    .add(entity));
        }
        return references;
    }

    private record Visit(Object entity, Iterator<Object> referenced) {}
}
