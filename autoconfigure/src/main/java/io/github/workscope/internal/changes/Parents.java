package io.github.workscope.internal.changes;

import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.Mappings;
import io.github.workscope.internal.mapping.Values;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.event.spi.EventSource;
import org.jspecify.annotations.Nullable;

/** Finds the parent that holds a child in memory. */
public final class Parents {

    private static final int FEW = 16;

    private Parents() {}

    /** Returns the loaded entity that a child refers back to in one role, or else that holds it there. */
    public static @Nullable Object of(Object child, Mappings.Role role, SessionEdits edits) {
        EventSource session = edits.session();
        Attribute attribute = role.attribute();
        Attribute back = role.backReference();
        if (back != null) {
            Object parent = back.get(edits.mapping(child).persister().getValues(child), session);
            Object loaded = parent == null || !Entities.isValue(parent) ? null : Values.loaded(parent);
            return loaded != null && role.parent().isInstance(loaded) ? loaded : null;
        }
        if (attribute.isCollection()
                && attribute.embeddable() == null
                && edits.context().getCascadeLevel() > 0) {
            // During a cascade Hibernate knows the parent without a search.
            Object id = edits.context().getOwnerId(role.parent().getEntityName(), attribute.name(), child, null);
            return id == null ? null : edits.context().getEntity(session.generateEntityKey(id, role.parent()));
        }
        return edits.tracked(entry -> role.parent().isSubclassEntityName(entry.getEntityName())).stream()
                .filter(parent -> holds(parent, role, child, edits))
                .findFirst()
                .orElse(null);
    }

    /** Tells whether a parent in the session holds a child that it would delete if it let go of it. */
    public static boolean own(Object child, SessionEdits edits) {
        for (Mappings.Role role :
                edits.mappings().parentRolesOf(edits.mapping(child).persister())) {
            Object parent = role.attribute().removesOrphans() ? of(child, role, edits) : null;
            if (parent != null && edits.context().isEntryFor(parent) && holds(parent, role, child, edits)) {
                return !keepsItsParent(child, edits);
            }
        }
        return false;
    }

    /**
     * Notes which of the children that were persisted with no parent have been given one since. Hibernate does not report
     * an addition to a collection, so a screen looks for them whenever a caller enters or leaves it.
     */
    public static void noteAdoptions(SessionEdits edits) {
        Set<Object> parentless = edits.cascaded().parentless();
        if (parentless.isEmpty()) {
            return;
        }
        Consumer<Object> held = child -> {
            if (parentless.contains(child)
                    && !keepsItsParent(child, edits)
                    && parentless.remove(child)
                    && !edits.isStored(child)) {
                edits.cascaded().persisted(child);
            }
        };
        edits.context()
                .forEachCollectionEntry(
                        (collection, entry) -> {
                            boolean removesOrphans = entry.getRole() != null
                                    && edits.session()
                                            .getFactory()
                                            .getMappingMetamodel()
                                            .getCollectionDescriptor(entry.getRole())
                                            .hasOrphanDelete();
                            if (collection.wasInitialized()
                                    && (collection.isDirty() || collection.isDirectlyAccessible())
                                    && removesOrphans) {
                                Contents.of(collection).present().forEach(held);
                            }
                        },
                        false);
        // Finding the parent of a one-to-one takes a search, so a loop that persists many of those is left alone.
        if (parentless.size() <= FEW) {
            List.copyOf(parentless).stream().filter(child -> own(child, edits)).forEach(held);
        }
    }

    /** A new parent may be in the session only because its child cascades to it. That child cannot depend on it in turn. */
    private static boolean keepsItsParent(Object child, SessionEdits edits) {
        return edits.mappings().parentRolesOf(edits.mapping(child).persister()).stream()
                .filter(role ->
                        role.backReference() != null && role.backReference().cascades(CascadingActions.PERSIST))
                .anyMatch(role -> edits.cascaded().entities().contains(of(child, role, edits)));
    }

    private static boolean holds(Object parent, Mappings.Role role, Object child, SessionEdits edits) {
        Mapping mapping = edits.mapping(parent);
        Attribute attribute =
                Objects.requireNonNull(mapping.named(role.attribute().name()));
        Object value = attribute.get(mapping.persister().getValues(parent), edits.session());
        if (value == null || !Entities.isValue(value) || !Hibernate.isInitialized(value)) {
            return false;
        }
        if (!attribute.isCollection()) {
            return value == child;
        }
        // A child is usually persisted just after it was added, so a loop of those must not search the whole list.
        if (value instanceof List<?> list && !list.isEmpty() && list.get(list.size() - 1) == child) {
            return true;
        }
        return (value instanceof Set<?> set && set.contains(child))
                || Contents.of(value).values().stream().anyMatch(element -> element == child);
    }
}
