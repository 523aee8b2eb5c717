package io.github.workscope.internal.changes;

import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mappings;
import io.github.workscope.internal.mapping.Values;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the moves that were stored before the old parent let go of the child. Such a parent looks just like one that was
 * loaded after others had moved the child there, but letting go of the child only completes the move.
 */
public final class FormerParents {

    private final SessionEdits edits;
    private final Map<Object, LinkSet> held = new IdentityHashMap<>();

    private FormerParents(SessionEdits edits) {
        this.edits = edits;
    }

    /** Notes the parents that still hold one of some children, whose own sides are about to be written with another. */
    public static void note(List<Object> written, SessionEdits edits) {
        FormerParents parents = new FormerParents(edits);
        edits.stored(written).stream()
                .flatMap(child -> Parents.movesOf(child, edits)
                        .filter(role -> ownSide(child, role, edits).after().get(backOf(role)) != null)
                        .flatMap(role -> storedLinkTo(child, role, edits)))
                .filter(parents::hold)
                .forEach(edits.outdated()::add);
    }

    /** Runs a refresh of some children, and notes the parents that still hold one that others have moved away. */
    public static void noteAround(Runnable refresh, List<Object> children, SessionEdits edits) {
        List<Link> before = edits.stored(children).stream()
                .flatMap(child -> rolesOf(child, edits).flatMap(role -> storedLinkTo(child, role, edits)))
                .toList();
        refresh.run();
        before.stream()
                .filter(link -> isStoredElsewhere(link, edits))
                .filter(new FormerParents(edits)::hold)
                .forEach(edits.outdated()::add);
    }

    /** Tells whether letting go of a child only completes a move that has been stored. */
    static boolean completesAMove(Link released, SessionEdits edits) {
        Link own = released.own(edits.session());
        return edits.outdated().contains(own) && isStoredElsewhere(own, edits);
    }

    /** Forgets the links that their parents have let go of. */
    static void forgetCompleted(SessionEdits edits) {
        FormerParents parents = new FormerParents(edits);
        edits.outdated().removeIf(link -> !edits.isStored(link.owner()) || !parents.hold(link));
    }

    private boolean hold(Link link) {
        return held.computeIfAbsent(link.owner(), this::linksOf).contains(link);
    }

    private LinkSet linksOf(Object parent) {
        LinkSet links = new LinkSet();
        Graph.forEachLink(
                parent,
                Attribute::removesOrphans,
                edits,
                (link, child) -> links.add(new Link(parent, link, child).own(edits.session())));
        return links;
    }

    /** A child whose own side has been edited again is judged by that edit. */
    private static boolean isStoredElsewhere(Link link, SessionEdits edits) {
        Object child = link.target();
        return edits.isStored(child)
                && rolesOf(child, edits)
                        .filter(role -> role.is(
                                link.attribute(), edits.mapping(link.owner()).persister()))
                        .anyMatch(role -> {
                            Diff side = ownSide(child, role, edits);
                            Attribute back = backOf(role);
                            return side.before().knows(back)
                                    && !side.has(back)
                                    && storedParent(child, role, edits) != link.owner();
                        });
    }

    /** Gives the link by which the loaded parent that a child's stored side refers to would hold it. */
    private static Stream<Link> storedLinkTo(Object child, Mappings.Role role, SessionEdits edits) {
        return Stream.ofNullable(storedParent(child, role, edits))
                .filter(role.parent()::isInstance)
                .map(parent -> new Link(
                        parent,
                        Objects.requireNonNull(
                                edits.mapping(parent).named(role.attribute().name())),
                        child));
    }

    private static @Nullable Object storedParent(Object child, Mappings.Role role, SessionEdits edits) {
        Object named = ownSide(child, role, edits).before().get(backOf(role));
        return named == null || !Entities.isValue(named) ? null : Values.tracked(named, edits.session());
    }

    private static Stream<Mappings.Role> rolesOf(Object child, SessionEdits edits) {
        return edits.mappings().parentRolesOf(edits.mapping(child).persister()).stream()
                .filter(role -> role.backReference() != null && role.attribute().removesOrphans());
    }

    private static Diff ownSide(Object child, Mappings.Role role, SessionEdits edits) {
        return edits.diff(child, backOf(role)::equals);
    }

    private static Attribute backOf(Mappings.Role role) {
        return Objects.requireNonNull(role.backReference());
    }
}
