package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.Diff;
import io.github.workscope.internal.changes.Graph;
import io.github.workscope.internal.changes.Link;
import io.github.workscope.internal.changes.Links;
import io.github.workscope.internal.changes.Parents;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mappings;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.event.spi.EventSource;

/**
 * Takes back edits of links. One action of a user edits several links: a child that moves leaves one parent, joins
 * another and refers to it. Those are taken back together, or the entities would contradict each other.
 */
public final class LinkUndo {

    private final SessionEdits edits;
    private final EventSource session;
    private final List<Edit> all = new ArrayList<>();
    private final Map<Object, List<Edit>> byEntity = new HashMap<>();

    LinkUndo(SessionEdits edits) {
        this.edits = edits;
        this.session = edits.session();
        Links links = Links.of(edits);
        links.added().forEach(link -> index(link, true));
        links.removed().forEach(link -> index(link, false));
    }

    /**
     * Takes back the chosen edits and those that go with them.
     *
     * @param chosen is given each link, and whether it was added
     */
    List<Undone> undo(BiPredicate<Link, Boolean> chosen) {
        List<Edit> undone = new ArrayList<>(
                all.stream().filter(edit -> chosen.test(edit.link, edit.added)).toList());
        Set<Object> seen = Values.identitySet(List.copyOf(undone));
        for (int next = 0; next < undone.size(); next++) {
            Edit edit = undone.get(next);
            Stream.of(edit.owner, edit.target)
                    .flatMap(entity -> Objects.requireNonNull(byEntity.get(entity)).stream())
                    .filter(other -> goTogether(edit, other) && seen.add(other))
                    .forEach(undone::add);
            linksOfAbandoned(edit).filter(seen::add).forEach(undone::add);
        }
        List<Undone> byAttribute = undone.stream()
                .collect(Collectors.groupingBy(
                        edit -> List.of(edit.owner, edit.link.attribute()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(group -> new Undone(
                        group.get(0).link.owner(),
                        group.get(0).link.attribute(),
                        targets(group, true),
                        targets(group, false)))
                .toList();
        byAttribute.forEach(this::undo);
        return byAttribute;
    }

    /** Gives a deleted child that is being persisted again back to the lists that let go of it only because it was deleted. */
    public static void giveBack(Object child, SessionEdits edits) {
        if (!edits.isDeleted(child) || !edits.strays().contains(child)) {
            return;
        }
        for (Mappings.Role role :
                edits.mappings().parentRolesOf(edits.mapping(child).persister())) {
            Object parent = role.backReference() == null ? null : Parents.of(child, role, edits);
            Attribute children = parent == null
                    ? null
                    : edits.mapping(parent).named(role.attribute().name());
            if (parent != null
                    && children != null
                    && Hibernate.isInitialized(new EntityWriter(parent, edits.session()).get(children))) {
                refill(new Link(parent, children, child), edits);
            }
        }
        if (Parents.own(child, edits)) {
            edits.strays().remove(child);
        }
    }

    /** Fills a stored link again, unless it has been given another target. */
    static void refill(Link emptied, SessionEdits edits) {
        EventSource session = edits.session();
        Attribute link = emptied.attribute();
        Object target = emptied.target();
        EntityWriter writer = new EntityWriter(emptied.owner(), session);
        Object held = writer.get(link);
        Contents stored = edits.diff(emptied.owner(), link::equals).before().contents(link);
        if (link.isCollection()) {
            if (held != null) {
                writer.fill(link, Contents.of(held).withReferencesTo(target, stored, link.collection(), session));
            }
        } else if (held == null
                && link.isLink()
                && stored.present().stream().anyMatch(Values.among(List.of(target), session))) {
            writer.set(link, target);
        }
    }

    private void index(Link link, boolean added) {
        Edit edit =
                new Edit(link, added, Values.identity(link.owner(), session), Values.identity(link.target(), session));
        all.add(edit);
        Stream.of(edit.owner, edit.target)
                .forEach(entity -> byEntity.computeIfAbsent(entity, key -> new ArrayList<>())
                        .add(edit));
    }

    private boolean goTogether(Edit a, Edit b) {
        Attribute one = a.link.attribute();
        Attribute other = b.link.attribute();
        boolean twoEnds = a.owner.equals(b.target)
                && a.target.equals(b.owner)
                && a.added == b.added
                && (one.isInverse() || other.isInverse());
        boolean oldAndNewValue = a.owner.equals(b.owner) && one == other && !one.isCollection();
        // Two holders have both lost one child only if one of them is outdated, and that is no move.
        boolean move = a.target.equals(b.target)
                && one.isExclusive()
                && other.isExclusive()
                && (one.name().equals(other.name())
                        ? a.added || b.added
                        : one.removesOrphans() && other.removesOrphans());
        // A new entity cannot be stored without a link that it requires, so nothing may hold it any longer.
        boolean dependant = a.added
                && b.added
                && b.target.equals(a.owner)
                && !one.isCollection()
                && !one.isOptional()
                && !edits.isStored(a.link.owner());
        return twoEnds || oldAndNewValue || move || dependant;
    }

    /**
     * A new child that leaves the parent which owns it is never inserted, and nor are its new children. So nothing else
     * may refer to them any longer, and the stored children that were moved under them go back.
     */
    private Stream<Edit> linksOfAbandoned(Edit edit) {
        if (!edit.added || !edit.link.attribute().removesOrphans() || !isNew(edit.link.target())) {
            return Stream.empty();
        }
        List<Object> abandoned =
                Graph.cascade(List.of(edit.link.target()), CascadingActions.REMOVE, this::isNew, edits);
        Predicate<Object> inside = Values.among(abandoned, session);
        return abandoned.stream()
                .flatMap(entity -> byEntity.getOrDefault(Values.identity(entity, session), List.of()).stream())
                .filter(other -> other.added
                        && (inside.test(other.link.owner())
                                ? other.link.attribute().isExclusive() && !isNew(other.link.target())
                                : inside.test(other.link.target())));
    }

    private boolean isNew(Object entityOrProxy) {
        Object entity = Values.loaded(entityOrProxy);
        return entity != null && !edits.isStored(entity);
    }

    private void undo(Undone undone) {
        Object owner = undone.owner;
        Attribute attribute = undone.attribute;
        Diff diff = edits.diff(owner, attribute::equals);
        EntityWriter writer = new EntityWriter(owner, session);
        if (attribute.isCollection()) {
            writer.fill(
                    attribute,
                    diff.after()
                            .contents(attribute)
                            .filter(Values.among(undone.added, session).negate())
                            .restore(
                                    diff.before().contents(attribute), Values.among(undone.removed, session), session));
        } else if (edits.isStored(owner) || attribute.isOptional()) {
            Object earlier = diff.before().get(attribute);
            writer.set(
                    attribute, earlier != null && edits.gone().contains(Values.own(earlier, session)) ? null : earlier);
        } else if (edits.context().isEntryFor(owner)) {
            // A new entity cannot be stored without the link that it requires.
            Departures.forget(owner, edits);
        }
    }

    private static List<Object> targets(List<Edit> group, boolean added) {
        return group.stream()
                .filter(edit -> edit.added == added)
                .map(edit -> edit.link.target())
                .toList();
    }

    /** The entities that one attribute of one entity had gained and lost, before that was taken back. */
    record Undone(Object owner, Attribute attribute, List<Object> added, List<Object> removed) {}

    /** A link that was added or removed, with the identities of its two ends. */
    private record Edit(Link link, boolean added, Object owner, Object target) {}
}
