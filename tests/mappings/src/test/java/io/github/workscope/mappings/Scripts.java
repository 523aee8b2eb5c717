package io.github.workscope.mappings;

import io.github.workscope.mappings.Edit.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Draws a script from a seed. Each shape, check and variant has scripts of its own, so a wider run tries more of them. */
final class Scripts {

    /** The first serial numbers of the two writers. Lower ones belong to the stored data. */
    static final int MINE = 200;

    static final int THEIRS = 400;

    private static final List<Kind> FOR_VALUES = List.of(Kind.SET, Kind.SET, Kind.NULL, Kind.MUTATE, Kind.MUTATE);
    private static final List<Kind> FOR_ELEMENTS = List.of(
            Kind.ADD,
            Kind.ADD,
            Kind.ADD,
            Kind.REMOVE,
            Kind.REMOVE,
            Kind.REPLACE,
            Kind.MUTATE,
            Kind.REORDER,
            Kind.REORDER,
            Kind.CLEAR,
            Kind.COPY);
    private static final List<Kind> FOR_TO_ONE = List.of(Kind.LINK, Kind.LINK_NEW, Kind.REMOVE);
    private static final List<Kind> FOR_TO_MANY = List.of(
            Kind.LINK_NEW,
            Kind.LINK_NEW,
            Kind.LINK_NEW,
            Kind.LINK,
            Kind.LINK,
            Kind.REMOVE,
            Kind.REMOVE,
            Kind.REMOVE,
            Kind.REORDER,
            Kind.REORDER,
            Kind.CLEAR,
            Kind.COPY);

    private final Shape shape;
    private final Random random;
    private int serial = 1;

    private Scripts(Shape shape, Random random) {
        this.shape = shape;
        this.random = random;
    }

    static Script draw(Shape shape, Check check, Variant variant, long seed) {
        long mixed = new SplittableRandom(seed * 1_000_003 + (shape.name + check + variant).hashCode()).nextLong();
        return new Scripts(shape, new Random(mixed)).draw(check);
    }

    private Script draw(Check check) {
        List<Action> stored = drawStored();
        Model mine = new Model(shape, stored);
        Set<String> focus = new TreeSet<>();
        serial = MINE;
        List<Action> first = drawEdits(mine, 1 + random.nextInt(check.hasWriter() ? 2 : 4), focus);
        List<Action> second = deleteAnEndOfAMove(mine, first);
        second.addAll(drawEdits(mine, 1 + random.nextInt(check.hasWriter() ? 2 : 3) - second.size(), focus));
        List<Action> all = Stream.concat(first.stream(), second.stream()).toList();
        serial = THEIRS;
        List<Action> theirs = new ArrayList<>();
        if (check == Check.REFRESH_DISJOINT) {
            for (int attempt = 0; attempt < 8 && theirs.size() < 3; attempt++) {
                Model model = new Model(shape, stored);
                List<Action> longer = new ArrayList<>(model.apply(edits(theirs)));
                longer.addAll(drawEdits(model, 1, new TreeSet<>(focus)));
                theirs = Plan.areDisjoint(all, longer) ? longer : theirs;
            }
        } else if (check.hasWriter()) {
            Model model = new Model(shape, stored);
            theirs = repeatOneOf(model, all);
            theirs.addAll(drawEdits(model, 1 + random.nextInt(3) - theirs.size(), focus));
        }
        boolean looks = random.nextBoolean();
        return new Script(edits(stored), edits(first), edits(second), edits(theirs), looks, random.nextInt());
    }

    private List<Action> drawStored() {
        Model model = new Model(shape, List.of());
        for (Class<?> type : shape.types) {
            boolean wanted = shape.any(property -> property.type == type && (property.required || !property.exclusive))
                    || shape.isReferencedByValues(type);
            for (int i = 0; i < 2 && wanted && !shape.root.isAssignableFrom(type); i++) {
                model.apply(edit(Kind.NEW, null, null, type.getSimpleName()));
            }
        }
        for (int size = 3; size > 0; size -= 2) {
            Action root = model.apply(
                    edit(Kind.NEW, null, null, oneOf(shape.subtypes(shape.root)).getSimpleName()));
            fill(model, root.created.iterator().next(), size + random.nextInt(2) * (size == 1 ? 1 : 0), true);
        }
        for (Class<?> type : shape.types) {
            if (model.labels(type).isEmpty()) {
                model.apply(edit(Kind.NEW, null, null, type.getSimpleName()));
            }
            if (shape.properties(type).stream().anyMatch(property -> property.has(Hints.Hidden.class))) {
                model.apply(edit(Kind.HIDE, oneOf(model.labels(type)), null, null));
            }
        }
        return model.history();
    }

    private void fill(Model model, String label, int size, boolean deep) {
        for (Property property : shape.properties(label)) {
            if (!property.isEditable() || property.required || property.name.equals("name")) {
                continue;
            }
            if (property.association
                    && !property.plural
                    && (!deep || !model.targets(label, property).isEmpty())) {
                continue;
            }
            for (int i = 0; i < (property.plural ? size : random.nextInt(5) == 0 ? 0 : 1); i++) {
                Kind kind = !property.association
                        ? (property.plural ? Kind.ADD : Kind.SET)
                        : property.exclusive ? Kind.LINK_NEW : Kind.LINK;
                Action action = model.apply(edit(model, kind, label, property));
                if (action == null && kind == Kind.LINK) {
                    action = model.apply(edit(model, Kind.LINK_NEW, label, property));
                }
                if (action != null && deep && i == 0) {
                    action.created.forEach(child -> fill(model, child, 2, false));
                }
            }
        }
    }

    /** Chance alone would seldom delete the parent that a child has just left or joined. */
    private List<Action> deleteAnEndOfAMove(Model model, List<Action> earlier) {
        Action move = oneOf(earlier.stream()
                .filter(action -> action.edit.kind() == Kind.LINK)
                .toList());
        return perhaps(
                model,
                move == null ? null : edit(Kind.DELETE, oneOf(List.copyOf(new TreeSet<>(move.labels))), null, null));
    }

    /** Nor would it often have both writers make the same edit of a link. */
    private List<Action> repeatOneOf(Model model, List<Action> mine) {
        Edit edit = oneOf(edits(mine).stream()
                .filter(each -> List.of(Kind.LINK, Kind.REMOVE, Kind.DELETE).contains(each.kind()))
                .toList());
        return perhaps(
                model,
                edit == null
                        ? null
                        : new Edit(edit.kind(), edit.label(), edit.attribute(), edit.other(), serial++, edit.pick()));
    }

    private List<Action> perhaps(Model model, Edit edit) {
        return new ArrayList<>(edit != null && random.nextInt(3) == 0 ? model.apply(List.of(edit)) : List.of());
    }

    /** Most edits go to entities that earlier ones touched, because faults hide where edits meet. */
    private List<Action> drawEdits(Model model, int count, Set<String> focus) {
        List<Action> actions = new ArrayList<>();
        for (int attempt = 0; attempt < 40 && actions.size() < count; attempt++) {
            Action action = model.apply(drawEdit(model, focus));
            if (action != null) {
                actions.add(action);
                focus.addAll(action.labels);
            }
        }
        return actions;
    }

    private Edit drawEdit(Model model, Set<String> focus) {
        int roll = random.nextInt(100);
        if (roll < 5 || model.labels().isEmpty()) {
            return edit(Kind.NEW, null, null, oneOf(shape.types).getSimpleName());
        }
        List<String> near = focus.stream().filter(model::has).toList();
        String label = oneOf(
                !near.isEmpty() && random.nextInt(3) > 0
                        ? near
                        : model.labels(random.nextBoolean() ? shape.root : Object.class));
        if (label == null) {
            return edit(Kind.NEW, null, null, "Root");
        }
        if (roll < 19) {
            return edit(roll < 13 ? Kind.DELETE : Kind.MERGE, label, null, null);
        }
        List<Property> editable =
                shape.properties(label).stream().filter(Property::isEditable).toList();
        Property property = oneOf(editable);
        property = property.name.equals("name") ? oneOf(editable) : property;
        List<Kind> kinds = property.association
                ? (property.plural ? FOR_TO_MANY : FOR_TO_ONE)
                : (property.plural ? FOR_ELEMENTS : FOR_VALUES);
        Kind kind = oneOf(kinds);
        // Given an equal copy of a collection, plain Hibernate deletes the links that it hides. A screen writes
        // nothing.
        boolean hidesLinks = kind == Kind.COPY && shape.any(other -> other.has(Hints.Hidden.class));
        return edit(model, hidesLinks ? Kind.REMOVE : kind, label, property);
    }

    private Edit edit(Model model, Kind kind, String label, Property property) {
        String other = null;
        if (kind == Kind.LINK_NEW) {
            other = oneOf(shape.subtypes(property.type)).getSimpleName();
        } else if (kind == Kind.LINK) {
            other = oneOf(model.labels(property.type));
        } else if (kind == Kind.REMOVE && property.association) {
            other = String.valueOf(oneOf(model.targets(label, property)));
        } else if (property.referenced() != null) {
            other = oneOf(model.labels(property.referenced()));
        }
        return edit(kind, label, property.name, other);
    }

    private Edit edit(Kind kind, String label, String attribute, String other) {
        return new Edit(kind, label, attribute, other, serial++, random.nextInt());
    }

    private <T> T oneOf(List<T> options) {
        return options.isEmpty() ? null : options.get(random.nextInt(options.size()));
    }

    private static List<Edit> edits(List<Action> actions) {
        return actions.stream().map(action -> action.edit).toList();
    }
}
