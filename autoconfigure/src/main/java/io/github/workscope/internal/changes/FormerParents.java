package io.github.workscope.internal.changes;

import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mappings;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hibernate.engine.spi.CascadingActions;
import org.jspecify.annotations.Nullable;

/**
 * Follows the moves that were stored while the old parent still held the child. Such a parent looks just like one that was
 * loaded after others had moved the child there, but neither letting go of the child nor deleting the parent may delete it.
 */
public final class FormerParents {

    private final SessionEdits edits;
    private final Map<Object, LinkSet> held = new IdentityHashMap<>();

    private FormerParents(SessionEdits edits) {
        this.edits = edits;
    }

    /** Notes the parents that still hold one of some children, whose own sides are about to be written. */
    public static void note(List<Object> written, SessionEdits edits) {
        FormerParents parents = new FormerParents(edits);
        Map<Object, List<Mappings.Role>> parentless = new IdentityHashMap<>();
        for (Object child : written) {
            // Each flush of a long save comes here with all that the save has written.
            if (!edits.isStored(child)
                    || edits.mappings()
                            .parentRolesOf(edits.mapping(child).persister())
                            .isEmpty()) {
                continue;
            }
            rolesOf(child, edits)
                    .filter(role -> ownSide(child, role, edits).has(backOf(role)))
                    .forEach(role -> {
                        Object parent = storedParent(child, role, edits);
                        if (ownSide(child, role, edits).after().get(backOf(role)) == null) {
                            parentless
                                    .computeIfAbsent(child, key -> new ArrayList<>())
                                    .add(role);
                        } else if (parent != null && role.parent().isInstance(parent)) {
                            Stream.of(link(parent, role, child, edits))
                                    .filter(parents::hold)
                                    .forEach(edits.outdated()::add);
                        }
                    });
        }
        // Giving a child no parent is the first half of deleting it.
        edits.outdated()
                .removeIf(link -> parentless.getOrDefault(link.target(), List.of()).stream()
                        .anyMatch(role -> isIn(link, role, edits)));
    }

    /** Runs a refresh of some children, and notes the parents that were loaded with one that others have moved since. */
    public static void noteAround(Runnable refresh, List<Object> children, SessionEdits edits) {
        List<Side> before = edits.stored(children).stream()
                .flatMap(child ->
                        rolesOf(child, edits).map(role -> new Side(child, role, storedKey(child, role, edits))))
                .toList();
        refresh.run();
        Map<Mappings.Role, Set<Object>> moved = new IdentityHashMap<>();
        before.stream()
                .filter(side -> edits.isStored(side.child)
                        && !Objects.equals(side.parent, storedKey(side.child, side.role, edits)))
                .forEach(side -> moved.computeIfAbsent(side.role, role -> Values.identitySet())
                        .add(side.child));
        moved.forEach((role, among) ->
                edits.stored(edits.tracked(entry -> role.parent().isSubclassEntityName(entry.getEntityName()))).stream()
                        .flatMap(parent -> storedChildren(parent, role, edits)
                                .filter(among::contains)
                                .map(child -> link(parent, role, child, edits)))
                        .filter(link -> isStoredElsewhere(link, edits))
                        .forEach(edits.outdated()::add));
    }

    /** Lists the children that have moved on from a parent. */
    public static List<Object> childrenOf(Object parent, SessionEdits edits) {
        return edits.outdated().of(parent).stream()
                .filter(link -> isStoredElsewhere(link, edits))
                .map(Link::target)
                .toList();
    }

    /** Lists the links to those of some children that have moved on, and are not back. */
    public static List<Link> linksTo(Predicate<Object> children, SessionEdits edits) {
        return edits.outdated().all().stream()
                .filter(link -> children.test(link.target()) && !isBack(link, edits))
                .toList();
    }

    /** Forgets those of some links whose children are back, and returns them. */
    public static List<Link> forgetReturned(List<Link> links, SessionEdits edits) {
        List<Link> back = links.stream().filter(link -> isBack(link, edits)).toList();
        back.forEach(edits.outdated()::remove);
        return back;
    }

    /** Lists a parent's links to the children that have moved on, and whose own sides a save neither writes nor checks. */
    public static List<Link> passedOver(Object parent, SessionEdits edits) {
        return edits.outdated().of(parent).stream()
                .filter(link -> isStoredElsewhere(link, edits))
                .filter(link -> !edits.isDeleted(link.target()) && !isOwnSideEdited(link, edits))
                .toList();
    }

    /** Tells whether a link is one by which a former parent holds or held its child. */
    static boolean isOutdated(Link link, SessionEdits edits) {
        if (!edits.outdated().hasOwner(link.owner())) {
            return false;
        }
        Link own = link.own(edits.session());
        return edits.outdated().contains(own) && isStoredElsewhere(own, edits);
    }

    /** Forgets the links that their parents have let go of, and those whose children are back. */
    static void forgetCompleted(SessionEdits edits) {
        FormerParents parents = new FormerParents(edits);
        edits.outdated()
                .removeIf(link ->
                        !edits.isStored(link.owner()) || !parents.hold(link) || !isStoredElsewhere(link, edits));
    }

    private boolean hold(Link link) {
        return held.computeIfAbsent(link.owner(), this::linksOf).contains(link);
    }

    private LinkSet linksOf(Object parent) {
        LinkSet links = new LinkSet();
        Graph.forEachLink(
                parent,
                link -> link.cascades(CascadingActions.REMOVE),
                edits,
                (link, child) -> links.add(new Link(parent, link, child).own(edits.session())));
        return links;
    }

    /** A child that has since been given this parent again, or none, is judged by that edit. */
    private static boolean isStoredElsewhere(Link link, SessionEdits edits) {
        Object child = link.target();
        return edits.isStored(child)
                && rolesIn(link, edits).anyMatch(role -> {
                    Diff side = ownSide(child, role, edits);
                    Attribute back = backOf(role);
                    Object named = side.after().get(back);
                    return side.before().knows(back)
                            && !(side.has(back)
                                    && (named == null || Values.sameEntity(named, link.owner(), edits.session())))
                            && storedParent(child, role, edits) != link.owner();
                });
    }

    private static boolean isBack(Link link, SessionEdits edits) {
        return edits.isStored(link.owner())
                && edits.isStored(link.target())
                && !edits.isDeleted(link.target())
                && !isStoredElsewhere(link, edits)
                && !isOwnSideEdited(link, edits);
    }

    private static boolean isOwnSideEdited(Link link, SessionEdits edits) {
        return rolesIn(link, edits)
                .anyMatch(role -> ownSide(link.target(), role, edits).has(backOf(role)));
    }

    private static Stream<Object> storedChildren(Object parent, Mappings.Role role, SessionEdits edits) {
        Attribute children = attributeOf(parent, role, edits);
        return edits.diff(parent, children::equals).before().contents(children).present().stream()
                .flatMap(child -> Stream.ofNullable(Values.loaded(child)));
    }

    private static Link link(Object parent, Mappings.Role role, Object child, SessionEdits edits) {
        return new Link(parent, attributeOf(parent, role, edits), child);
    }

    private static Attribute attributeOf(Object parent, Mappings.Role role, SessionEdits edits) {
        return Objects.requireNonNull(
                edits.mapping(parent).named(role.attribute().name()));
    }

    private static @Nullable Object storedParent(Object child, Mappings.Role role, SessionEdits edits) {
        Object named = storedSide(child, role, edits);
        return named == null ? null : Values.tracked(named, edits.session());
    }

    private static Stream<Mappings.Role> rolesIn(Link link, SessionEdits edits) {
        return rolesOf(link.target(), edits).filter(role -> isIn(link, role, edits));
    }

    private static boolean isIn(Link link, Mappings.Role role, SessionEdits edits) {
        return role.is(link.attribute(), edits.mapping(link.owner()).persister());
    }

    private static Stream<Mappings.Role> rolesOf(Object child, SessionEdits edits) {
        return edits.mappings().parentRolesOf(edits.mapping(child).persister()).stream()
                .filter(role -> role.backReference() != null && role.attribute().cascades(CascadingActions.REMOVE));
    }

    private static Diff ownSide(Object child, Mappings.Role role, SessionEdits edits) {
        return edits.diff(child, backOf(role)::equals);
    }

    private static Attribute backOf(Mappings.Role role) {
        return Objects.requireNonNull(role.backReference());
    }

    /** The identity of the parent that a child's stored side refers to, loaded or not. */
    private static @Nullable Object storedKey(Object child, Mappings.Role role, SessionEdits edits) {
        Object named = storedSide(child, role, edits);
        return named == null ? null : Values.identity(named, edits.session());
    }

    private static @Nullable Object storedSide(Object child, Mappings.Role role, SessionEdits edits) {
        Object named = ownSide(child, role, edits).before().get(backOf(role));
        return Entities.isValue(named) ? named : null;
    }

    private record Side(
            Object child, Mappings.Role role, @Nullable Object parent) {}
}
