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
import java.util.function.Predicate;
import java.util.stream.Stream;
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

    /** Tells whether the target of a link is a stored child whose own side refers to the link's owner. */
    static boolean isMutual(Link link, SessionEdits edits) {
        Object child = Values.tracked(link.target(), edits.session());
        if (child == null || !edits.isStored(child)) {
            return false;
        }
        Mapping mapping = edits.mapping(child);
        Attribute back = mapping.named(link.attribute().mappedBy());
        Object parent = back == null ? null : back.get(mapping.persister().getValues(child), edits.session());
        return parent != null && Entities.isValue(parent) && Values.sameEntity(parent, link.owner(), edits.session());
    }

    /** Lists the orphan-removing parents that a stored child has been made to refer to, and that hold it. */
    static Stream<Object> movedInto(Object childOrProxy, SessionEdits edits) {
        Object child = Values.tracked(childOrProxy, edits.session());
        if (child == null || !edits.isStored(child)) {
            return Stream.empty();
        }
        return movesOf(child, edits)
                .flatMap(role ->
                        Stream.ofNullable(of(child, role, edits)).filter(parent -> holds(parent, role, child, edits)));
    }

    /** Tells whether a parent in the session holds a child that it would delete if it let go of it. */
    public static boolean own(Object child, SessionEdits edits) {
        return own(child, role -> true, edits);
    }

    /** The same for a parent that the child refers to, which takes no search of the session. */
    public static boolean ownBothWays(Object child, SessionEdits edits) {
        return own(child, role -> role.backReference() != null, edits);
    }

    private static boolean own(Object child, Predicate<Mappings.Role> wanted, SessionEdits edits) {
        for (Mappings.Role role :
                edits.mappings().parentRolesOf(edits.mapping(child).persister())) {
            Object parent = role.attribute().removesOrphans() && wanted.test(role) ? of(child, role, edits) : null;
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
        if (!edits.strays().isEmpty()) {
            edits.strays().removeIf(child -> own(child, edits));
        }
        forgetGuestsAtHome(edits);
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

    /** Forgets that a preview has shown a child in a new parent, once neither side of the link has it there any more. */
    public static void forgetGuestsAtHome(SessionEdits edits) {
        if (edits.guests().isEmpty()) {
            return;
        }
        edits.guests().removeIf(child -> !edits.isStored(child));
        Set<Object> atHome = Values.identitySet(edits.guests().stream()
                .filter(child -> movesOf(child, edits).findAny().isEmpty())
                .toList());
        if (!atHome.isEmpty()) {
            new Links(edits.touched(), Attribute::removesOrphans, edits)
                    .added()
                    .forEach(link -> atHome.remove(Values.tracked(link.target(), edits.session())));
            atHome.forEach(edits.guests()::remove);
        }
    }

    /** Finds the link from which a child has been taken, if it has been moved and its new parent no longer holds it. */
    static Stream<Link> leftAfterAMove(Object child, SessionEdits edits) {
        return movesOf(child, edits).flatMap(role -> {
            Object parent = of(child, role, edits);
            Attribute back = Objects.requireNonNull(role.backReference());
            boolean left = parent == null
                    ? edits.diff(child, back::equals).after().get(back) == null
                    : Hibernate.isInitialized(valueOf(parent, role, edits)) && !holds(parent, role, child, edits);
            return left
                    ? Stream.of(new Link(parent == null ? child : parent, role.attribute(), child))
                    : Stream.empty();
        });
    }

    /** Lists the orphan-removing roles in which a stored child's own side no longer refers to its stored parent. */
    static Stream<Mappings.Role> movesOf(Object child, SessionEdits edits) {
        return edits.mappings().parentRolesOf(edits.mapping(child).persister()).stream()
                .filter(role -> {
                    Attribute back = role.backReference();
                    return back != null
                            && role.attribute().removesOrphans()
                            && edits.diff(child, back::equals).has(back);
                });
    }

    /** A new parent may be in the session only because its child cascades to it. That child cannot depend on it in turn. */
    private static boolean keepsItsParent(Object child, SessionEdits edits) {
        return edits.mappings().parentRolesOf(edits.mapping(child).persister()).stream()
                .filter(role ->
                        role.backReference() != null && role.backReference().cascades(CascadingActions.PERSIST))
                .anyMatch(role -> edits.cascaded().entities().contains(of(child, role, edits)));
    }

    private static @Nullable Object valueOf(Object parent, Mappings.Role role, SessionEdits edits) {
        Mapping mapping = edits.mapping(parent);
        return Objects.requireNonNull(mapping.named(role.attribute().name()))
                .get(mapping.persister().getValues(parent), edits.session());
    }

    private static boolean holds(Object parent, Mappings.Role role, Object child, SessionEdits edits) {
        Object value = valueOf(parent, role, edits);
        if (value == null || !Entities.isValue(value) || !Hibernate.isInitialized(value)) {
            return false;
        }
        if (!role.attribute().isCollection()) {
            return Values.loaded(value) == child;
        }
        // A child is usually persisted just after it was added, so a loop of those must not search the whole list.
        if (value instanceof List<?> list && !list.isEmpty() && list.get(list.size() - 1) == child) {
            return true;
        }
        return (value instanceof Set<?> set && set.contains(child))
                || Contents.of(value).values().stream()
                        .anyMatch(element -> element != null && Values.loaded(element) == child);
    }
}
