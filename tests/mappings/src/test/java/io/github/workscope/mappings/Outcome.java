package io.github.workscope.mappings;

import io.github.workscope.Resolution;
import jakarta.persistence.Basic;
import jakarta.persistence.CascadeType;
import jakarta.persistence.JoinColumn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hibernate.annotations.OptimisticLock;

/**
 * Judges what is stored after two writers and some resolutions. It splits the data into facts, such as a value or an
 * element's presence, and allows a writer's change of a fact to be lost only where a resolution explains that.
 */
final class Outcome {

    private static final String MINE_LOST = "my edit is lost";
    private static final String THEIRS_LOST = "their change is lost";

    /** One fact as it was loaded, as each writer left it, and as it is stored. */
    private record Fact(String name, Object base, Object mine, Object theirs, Object stored) {
        Fact map(String part, UnaryOperator<Object> view) {
            return new Fact(name + part, view.apply(base), view.apply(mine), view.apply(theirs), view.apply(stored));
        }

        Stream<Object> versions() {
            return Stream.of(base, mine, theirs, stored);
        }

        boolean iChanged() {
            return !Objects.equals(base, mine);
        }

        boolean theyChanged() {
            return !Objects.equals(base, theirs);
        }

        /** Returns the kind of fault, or null. */
        String fault(boolean mayLoseMine, boolean mayLoseTheirs) {
            boolean isMine = Objects.equals(stored, mine);
            boolean isTheirs = Objects.equals(stored, theirs);
            if (isMine) {
                return isTheirs || !theyChanged() || mayLoseTheirs ? null : THEIRS_LOST;
            }
            if (isTheirs) {
                return !iChanged() || mayLoseMine ? null : MINE_LOST;
            }
            return "what is stored is neither mine nor theirs";
        }

        @Override
        public String toString() {
            return name + " is " + stored + "; loaded " + base + ", mine " + mine + ", theirs " + theirs;
        }
    }

    private final Plan plan;
    private final Shape shape;
    private final List<Action> theirActions;
    private final Map<String, Resolution> resolved;
    private final Snapshot base;
    private final Snapshot mine;
    private final Snapshot theirs;
    private final Snapshot stored;
    private final Set<String> myCells;

    Outcome(Plan plan, List<Action> theirActions, Map<String, Resolution> resolved, Snapshot stored) {
        this.plan = plan;
        this.shape = plan.shape;
        this.theirActions = theirActions;
        this.resolved = resolved;
        this.base = plan.base;
        this.mine = plan.afterMine;
        this.theirs = plan.after(theirActions);
        this.stored = stored;
        this.myCells = Action.union(plan.mine, action -> action.cells);
    }

    void judge() {
        Set<String> labels = new TreeSet<>();
        Stream.of(base, mine, theirs, stored).forEach(snapshot -> labels.addAll(snapshot.labels()));
        labels.forEach(this::judgeExistence);
        for (String label : stored.labels()) {
            owned(label).forEach(property -> judgeAttribute(label, property));
        }
    }

    /** Lists the elements that they added after a state which the user was shown, and that are not stored. */
    List<String> lostSince(Snapshot shown) {
        List<String> lost = new ArrayList<>();
        for (String label : stored.labels()) {
            for (Property property : shape.properties(label)) {
                for (Object member : property.plural && (property.association || property.keyType == null)
                        ? theirs.members(label, property)
                        : List.of()) {
                    boolean known = shown.members(label, property).contains(member)
                            || base.members(label, property).contains(member)
                            || (member instanceof Values.Ref ref
                                    && Action.union(plan.mine, action -> action.labels)
                                            .contains(ref.label()));
                    if (!known && !stored.members(label, property).contains(member)) {
                        lost.add(label + "." + property + " lacks " + member);
                    }
                }
            }
        }
        return lost;
    }

    private void judgeExistence(String label) {
        boolean loaded = base.has(label);
        Fact fact = new Fact(label + " exists", loaded, mine.has(label), theirs.has(label), stored.has(label));
        boolean taken = isNear(label, Resolution.TAKE_THEIRS);
        boolean kept = isNear(label, Resolution.KEEP_MINE) || isUnderAKeptDeletion(label);
        if (loaded && !theirs.has(label)) {
            report(
                    stored.has(label)
                            ? "a row that they deleted is back"
                            : !taken && adds(mine, label, true) ? MINE_LOST : null,
                    fact);
        } else if (loaded && !mine.has(label) && !stored.has(label)) {
            boolean unasked = !kept && wasSeen(label) && adds(theirs, label, plan.script.looks());
            report(
                    unasked || (resolved.get(label) == Resolution.TAKE_THEIRS && !kept && !isNearTheirDeletion(label))
                            ? THEIRS_LOST
                            : null,
                    fact);
        } else if (!stored.has(label) && (isCarriedOff(label, mine) || isCarriedOff(label, theirs))) {
            report(
                    taken
                                    || kept
                                    || (!plan.script.looks() && !mine.has(label))
                                    || (base.has(label) && !wasSeen(label))
                                    || isUnderAnUnseenRow(label)
                            ? null
                            : mine.has(label) && !theirs.has(label) ? MINE_LOST : THEIRS_LOST,
                    fact);
        } else if (!stored.has(label) && kept && isOrphanedByKeeping(label)) {
            return;
        } else if (!loaded && !mine.has(label) && !theirs.has(label)) {
            report(
                    taken || staysWithARescuedParent(label) ? null : "a row that was added and removed again is stored",
                    fact);
        } else {
            // A child that they moved out of a parent need not go with it.
            boolean rescued = loaded && !wasSeen(label) && isUnderARowThatTheyMoved(label);
            rescued |= (kept || isCarriedOff(label, base))
                    && loaded
                    && theirActions.stream()
                            .anyMatch(action -> action.labels.size() > 1 && action.labels.contains(label))
                    && plan.mine.stream()
                            .noneMatch(action ->
                                    action.edit.kind() == Edit.Kind.DELETE && label.equals(action.edit.label()));
            report(fact.fault(taken || rescued, kept && isLinkedByMe(label)), fact);
        }
    }

    /** They moved a whole branch into a row that I deleted, and I was shown that and kept the deletion. */
    private boolean isUnderAKeptDeletion(String label) {
        return above(
                        label,
                        (holder, child) -> theirs.has(holder)
                                && mine.has(holder)
                                && !stored.has(holder)
                                && (cascadesTo(holder, child, mine) || cascadesTo(holder, child, theirs)))
                .anyMatch(holder -> isNear(holder, Resolution.KEEP_MINE));
    }

    /** I added it to a row that they moved out of a branch before the screen, which deletes that branch, had loaded it there. */
    private boolean staysWithARescuedParent(String label) {
        return !plan.script.looks()
                && base.labels().stream()
                        .anyMatch(parent -> !mine.has(parent)
                                && cascadesTo(parent, label, stored)
                                && plan.mine.stream()
                                        .anyMatch(action -> action.deleted.containsAll(List.of(parent, label)))
                                && isUnderARowThatTheyMoved(parent));
    }

    /** I kept the deletion of the parent that they gave the entity, and then dropped that of the whole branch. */
    private boolean cameBackAsStored(String label) {
        return resolved.keySet().stream()
                .anyMatch(holder -> resolved.get(holder) == Resolution.KEEP_MINE
                        && isNear(holder, Resolution.TAKE_THEIRS)
                        && !mine.has(holder)
                        && stored.has(holder)
                        && !cascadesTo(holder, label, base)
                        && cascadesTo(holder, label, theirs));
    }

    /** What an orphan takes with it is first loaded by the save, which then simply comes after their work. */
    private boolean wasSeen(String label) {
        return plan.script.looks()
                || plan.mine.stream()
                        .map(action -> action.edit)
                        .anyMatch(edit -> label.equals(edit.label()) || label.equals(edit.other()));
    }

    /** The entity lies below a stored parent that the screen never loaded, and that is judged by itself. */
    private boolean isUnderAnUnseenRow(String label) {
        return above(
                        label,
                        (holder, child) -> mine.has(holder)
                                && !stored.has(holder)
                                && cascadesTo(holder, child, mine)
                                && !theyTookOut(holder, child))
                .anyMatch(holder -> base.has(holder) && !wasSeen(holder));
    }

    /** Lists the holders of an entity, their holders, and so on. */
    private Stream<String> above(String label, BiPredicate<String, String> holds) {
        List<String> branch = new ArrayList<>(List.of(label));
        for (int next = 0; next < branch.size(); next++) {
            String child = branch.get(next);
            Stream.concat(mine.labels().stream(), base.labels().stream())
                    .filter(holder -> !branch.contains(holder) && holds.test(holder, child))
                    .forEach(branch::add);
        }
        return branch.stream().skip(1);
    }

    private boolean theyTookOut(String holder, String child) {
        return cascadesTo(holder, child, base) && !cascadesTo(holder, child, theirs);
    }

    private boolean cascadesTo(String holder, String label, Snapshot state) {
        return shape.properties(holder).stream()
                .anyMatch(property -> property.cascades(CascadeType.REMOVE)
                        && state.members(holder, property).contains(new Values.Ref(label)));
    }

    /** They took the entity, or a row above it, out of its stored holder, or deleted that holder. */
    private boolean isUnderARowThatTheyMoved(String label) {
        return Stream.concat(Stream.of(label), above(label, (holder, child) -> cascadesTo(holder, child, base)))
                .anyMatch(row -> base.labels().stream().anyMatch(holder -> theyTookOut(holder, row)));
    }

    private boolean isNearTheirDeletion(String label) {
        return related(label).stream().anyMatch(other -> base.has(other) && !theirs.has(other));
    }

    /** Tells whether they moved the entity into an orphan-removing association that I changed and kept. */
    private boolean isOrphanedByKeeping(String label) {
        Values.Ref ref = new Values.Ref(label);
        return theirs.labels().stream()
                .anyMatch(holder -> shape.properties(holder).stream()
                        .anyMatch(property -> property.orphanRemoval
                                && myCells.contains(holder + "." + property)
                                && theirs.members(holder, property).contains(ref)
                                && !base.members(holder, property).contains(ref)));
    }

    /** Tells whether a state has the entity under another that is gone now, and whose deletion cascades to it. */
    private boolean isCarriedOff(String label, Snapshot state) {
        return state.labels().stream().anyMatch(holder -> !stored.has(holder) && cascadesTo(holder, label, state));
    }

    /** Tells whether a writer gave an entity a value or an element that would go with its row. */
    private boolean adds(Snapshot side, String label, boolean withCollections) {
        return side.has(label)
                && owned(label)
                        .anyMatch(property -> (withCollections || !property.plural)
                                && !isExempt(property)
                                && !new ArrayList<>(base.members(label, property))
                                        .containsAll(side.members(label, property)));
    }

    private void judgeAttribute(String label, Property property) {
        boolean touched = myCells.contains(label + "." + property);
        boolean taken = resolved.get(label) == Resolution.TAKE_THEIRS;
        boolean kept = resolved.get(label) == Resolution.KEEP_MINE;
        if (!mine.has(label) && (!theirs.has(label) || (touched && !taken))) {
            return;
        }
        Snapshot myside = mine.has(label) ? mine : base;
        Fact whole = new Fact(
                label + "." + property,
                base.get(label, property),
                myside.get(label, property),
                theirs.get(label, property),
                stored.get(label, property));
        boolean mayLoseMine =
                taken || (property.association && isNear(label, Resolution.TAKE_THEIRS)) || cameBackAsStored(label);
        boolean mayLoseTheirs = (touched && (kept || isExempt(property)))
                || (property.association
                        && isNear(label, Resolution.KEEP_MINE)
                        && isLinkedByMe(label)
                        && (touched || property.exclusive || deletesNear(label)));
        boolean contested = property.association && isNear(label, Resolution.KEEP_MINE);
        // A move or a deletion can be dropped half way through a chain of them, and a link goes with its target.
        Predicate<Fact> unjudged = fact ->
                property.association && mayLoseMine && !taken && touched && !property.plural && fact.stored() == null;

        // I kept my move of what they had put here in place of something else.
        Predicate<Fact> claimed = fact -> property.exclusive
                && !property.plural
                && mayLoseTheirs
                && fact.stored() == null
                && fact.theirs() instanceof Values.Ref ref
                && Action.union(plan.mine, action -> action.labels).contains(ref.label());
        // Both moved a child out of here, and I put another in its place.
        Predicate<Fact> refilled = fact -> property.orphanRemoval
                && !property.plural
                && fact.iChanged()
                && !taken
                && fact.theirs() == null
                && fact.base() instanceof Values.Ref ref
                && mine.has(ref.label())
                && theirs.has(ref.label())
                && Objects.equals(fact.stored(), fact.mine());
        // Their removal of a child stands, whatever key I gave it.
        Predicate<Fact> rekeyed = fact -> property.exclusive
                && property.keyType != null
                && fact.stored() == null
                && base.members(label, property).stream().anyMatch(child -> child.equals(fact.mine()))
                && !theirs.members(label, property).contains(fact.mine());
        List<Fact> facts = property.plural ? split(whole, property, mayLoseMine || mayLoseTheirs) : List.of(whole);
        for (Fact fact : facts) {
            if (fact.versions().anyMatch(this::isGone)
                    || unjudged.or(claimed).or(refilled).or(rekeyed).test(fact)) {
                continue;
            }
            if (taken && !contested) {
                report(
                        Objects.equals(fact.stored(), fact.theirs()) ? null : "TAKE_THEIRS does not give their value",
                        fact);
            } else if (fact.fault(mayLoseMine, mayLoseTheirs) != null && !partsAreMerged(fact, mayLoseTheirs)) {
                report(fact.fault(mayLoseMine, mayLoseTheirs), fact);
            }
        }
    }

    /** Splits a collection into its entries or elements, the order of those that all have, and itself if only one changed it. */
    private List<Fact> split(Fact whole, Property property, boolean resolvedNear) {
        List<Fact> facts = new ArrayList<>();
        if (property.keyType != null) {
            whole.versions()
                    .filter(Objects::nonNull)
                    .flatMap(map -> ((Map<?, ?>) map).keySet().stream())
                    .distinct()
                    .forEach(key -> facts.add(whole.map(
                            "[" + key + "]", map -> map == null ? null : ((Map<?, ?>) map).get(key))));
            return facts;
        }
        Fact lists = whole.map(
                "",
                list -> list == null
                        ? List.of()
                        : ((List<?>) list)
                                .stream().filter(element -> !isGone(element)).toList());
        lists.versions()
                .flatMap(list -> ((List<?>) list).stream())
                .distinct()
                .filter(element -> !copiesAreSummed(lists, element))
                .forEach(element ->
                        facts.add(lists.map(" has " + element + ":", list -> ((List<?>) list).contains(element))));
        if ((!whole.iChanged() || !whole.theyChanged()) && !(property.association && resolvedNear)) {
            facts.add(lists);
        } else if (property.ordered) {
            Predicate<Object> common =
                    element -> lists.versions().allMatch(list -> Collections.frequency((List<?>) list, element) == 1);
            Fact order = lists.map(
                    " in order",
                    list -> ((List<?>) list).stream().filter(common).toList());
            if (!order.iChanged() || !order.theyChanged() || !resolvedNear) {
                facts.add(order);
            }
        }
        return facts;
    }

    /** If one side adds a second copy of an element and the other removes the first, a merge leaves one. */
    private static boolean copiesAreSummed(Fact lists, Object element) {
        List<Integer> counts = lists.versions()
                .map(list -> Collections.frequency((List<?>) list, element))
                .toList();
        return Collections.max(counts.subList(0, 3)) > 1
                && counts.get(3) == counts.get(1) + counts.get(2) - counts.get(0);
    }

    /** An embeddable that both changed may be merged part by part. */
    private static boolean partsAreMerged(Fact fact, boolean kept) {
        return fact.iChanged()
                && fact.theyChanged()
                && fact.versions().anyMatch(Map.class::isInstance)
                && fact.versions()
                        .filter(Objects::nonNull)
                        .flatMap(parts -> ((Map<?, ?>) parts).keySet().stream())
                        .map(part -> fact.map("", parts -> parts == null ? null : ((Map<?, ?>) parts).get(part)))
                        .allMatch(part ->
                                part.fault(false, kept && part.iChanged()) == null || partsAreMerged(part, kept));
    }

    private boolean isGone(Object value) {
        return value instanceof Values.Ref ref && !stored.has(ref.label());
    }

    /** The last writer wins where the mapping says so, and where the user may never have seen a lazy column. */
    private boolean isExempt(Property property) {
        return property.has(OptimisticLock.class)
                || ((property.has(Basic.class) || isLazyByUniqueKey(property)) && !plan.script.looks());
    }

    private static boolean isLazyByUniqueKey(Property property) {
        return property.has(JoinColumn.class)
                && !property.field
                        .getAnnotation(JoinColumn.class)
                        .referencedColumnName()
                        .isEmpty();
    }

    private Stream<Property> owned(String label) {
        return shape.properties(label).stream().filter(property -> property.isEditable() && !property.isInverse());
    }

    private boolean isNear(String label, Resolution resolution) {
        return related(label).stream().anyMatch(other -> resolved.get(other) == resolution);
    }

    private boolean isLinkedByMe(String label) {
        return !Collections.disjoint(related(label), Action.union(plan.mine, action -> action.labels));
    }

    private boolean deletesNear(String label) {
        return !Collections.disjoint(related(label), Action.union(plan.mine, action -> action.deleted));
    }

    /** Returns the entities that either writer's moves and deletions tie to this one, and itself. */
    private Set<String> related(String label) {
        Set<String> related = new HashSet<>(Set.of(label));
        for (int size = 0; size != related.size(); ) {
            size = related.size();
            Stream.concat(plan.mine.stream(), theirActions.stream())
                    .filter(action -> !Collections.disjoint(action.labels, related))
                    .forEach(action -> related.addAll(action.labels));
        }
        return related;
    }

    private static void report(String kind, Fact fact) {
        if (kind != null) {
            Finding.silentUnlessEmpty(kind, List.of(fact.toString()));
        }
    }
}
