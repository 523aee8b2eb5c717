package io.github.workscope.mappings;

import jakarta.persistence.CascadeType;
import jakarta.persistence.MapKey;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Plans an edit that creates, links, unlinks or deletes entities. It keeps both sides of each association in step. */
final class LinkEdits {

    private final Model model;
    private final Shape shape;
    private final Edit edit;
    private final Property property;
    private final boolean inService;
    /** Entities that have lost what they cannot exist without, and whether orphan removal deletes them. */
    private final Map<String, Boolean> homeless = new TreeMap<>();

    LinkEdits(Model model, Edit edit, Property property) {
        this.model = model;
        this.shape = model.shape;
        this.edit = edit;
        this.property = property;
        this.inService = edit.choose("service", 2) == 0;
    }

    void plan() {
        String label = edit.label();
        switch (edit.kind()) {
            case NEW -> create(null);
            case LINK_NEW -> create(label);
            case LINK -> linkExisting(label, edit.other());
            case REMOVE -> {
                Model.require(
                        !property.required && model.targets(label, property).contains(edit.other()));
                unlink(label, property, edit.other());
            }
            case CLEAR -> {
                List<String> targets = model.targets(label, property);
                new ValueEdits(model, edit, property).planWhole();
                targets.forEach(target -> unlink(label, property, target));
            }
            case DELETE -> delete(label, false);
            case MERGE -> mergeManaged(label);
            case HIDE -> {
                Property flag = shape.property(label, "hidden");
                model.write(label, flag, " = true", graph -> flag.write(graph.get(label), true));
            }
            default -> new ValueEdits(model, edit, property).planWhole();
        }
        homeless.forEach((orphan, byHibernate) -> {
            if (model.has(orphan)) {
                delete(orphan, byHibernate);
            }
        });
        for (String pending : List.copyOf(model.implicit)) {
            if (!reach(savedByName(), CascadeType.PERSIST).contains(pending)) {
                persist(pending);
            }
        }
    }

    private void linkExisting(String label, String target) {
        Model.require(model.has(target) && !model.targets(label, property).contains(target));
        Model.require(!property.fixed && (property.opposite == null || !property.opposite.fixed));
        link(label, property, target);
        Model.require(!removesItself(label) && !removesItself(target));
    }

    private void create(String holder) {
        Class<?> type = shape.type(edit.other());
        String label = edit.other() + edit.serial();
        boolean confined = shape.any(other -> other.confines && other.type.isAssignableFrom(type));
        Property back = holder == null ? null : property.opposite;
        Model.require(holder != null || !confined);
        Model.require(holder == null || !property.fixed);
        Model.require(back == null
                || !back.fixed
                || property.plural
                || model.targets(holder, property).isEmpty());
        model.action().created.add(label);
        model.action().labels.add(label);
        model.step("new " + label, graph -> graph.create(label, edit.serial()));
        model.unmanaged.add(label);
        model.implicit.add(label);

        Map<Property, String> needed = new LinkedHashMap<>();
        for (Property own : shape.properties(type)) {
            if (own.required) {
                needed.put(own, own == back ? holder : chooseTarget(own));
            }
        }
        Model.require(!shape.hasUniqueKey()
                || needed.isEmpty()
                || model.labels(type).stream()
                        .noneMatch(twin -> needed.keySet().stream()
                                .allMatch(own -> model.targets(twin, own).contains(needed.get(own)))));
        int way = edit.choose("way", 4);
        boolean explicit = needed.values().stream().noneMatch(model.unmanaged::contains)
                && !model.unmanaged.contains(String.valueOf(holder));
        if (explicit && way == 0 && !confined) {
            needed.forEach((own, target) -> attach(label, own, target));
            model.step(label + " = merge(" + label + ")" + via(), graph -> graph.merge(label, Set.of(), inService));
            model.unmanaged.remove(label);
            model.implicit.remove(label);
        }
        needed.forEach((own, target) -> link(label, own, target));
        if (holder != null) {
            if (!property.plural
                    && !property.cascades(CascadeType.PERSIST)
                    && model.unmanaged.contains(label)
                    && needed.isEmpty()) {
                persist(label);
            }
            link(holder, property, label);
            if (property.orphanRemoval && model.unmanaged.contains(label)) {
                model.action().adopted.add(label);
            }
        }
        if (explicit && way == 1 && model.unmanaged.contains(label)) {
            persist(label);
        }
    }

    private String chooseTarget(Property own) {
        List<String> free = model.labels(own.type).stream()
                .filter(target -> !own.exclusive || holders(own, target).isEmpty())
                .toList();
        Model.require(!free.isEmpty());
        return free.get(edit.choose(own.name, free.size()));
    }

    private void persist(String label) {
        model.step("persist(" + label + ")" + via(), graph -> graph.persist(label, inService));
        model.implicit.remove(label);
        model.unmanaged.removeAll(reach(Set.of(label), CascadeType.PERSIST));
    }

    /** This is what {@code repository.save} does with a loaded entity. */
    private void mergeManaged(String label) {
        Set<String> copied = Set.copyOf(model.unmanaged);
        Set<String> reached = reach(Set.of(label), CascadeType.MERGE);
        Model.require(!copied.contains(label) && reached.containsAll(copied));
        for (String holder : model.labels()) {
            for (Property held : associations(holder)) {
                Model.require(reached.contains(holder) || Collections.disjoint(model.targets(holder, held), copied));
            }
        }
        model.step("merge(" + label + ")" + via(), graph -> graph.merge(label, copied, inService));
        model.unmanaged.clear();
    }

    private void link(String holder, Property side, String target) {
        if (!side.plural) {
            model.targets(holder, side).stream()
                    .filter(old -> !old.equals(target))
                    .forEach(old -> unlink(holder, side, old));
        }
        if (side.exclusive) {
            holders(side, target).stream().filter(old -> !old.equals(holder)).forEach(old -> unlink(old, side, target));
            model.action().cells.add(target + ".<holder>");
        }
        attach(holder, side, target);
        if (side.opposite != null) {
            attach(target, side.opposite, holder);
        }
    }

    private void attach(String holder, Property side, String target) {
        model.action().labels.add(target);
        if (side.required) {
            homeless.remove(holder);
        }
        if (side.orphanRemoval || side.confines) {
            homeless.remove(target);
        }
        List<String> present = model.targets(holder, side);
        if (present.contains(target)) {
            return;
        }
        if (!side.plural) {
            model.write(holder, side, " = " + target, graph -> side.write(graph.get(holder), graph.get(target)));
        } else if (side.keyType != null) {
            String key = side.has(MapKey.class) ? target : "k" + edit.serial();
            model.write(
                    holder,
                    side,
                    ".put(" + key + ", " + target + ")",
                    graph -> side.map(graph.get(holder)).put(key, graph.get(target)));
        } else if (side.ordered && edit.choose("insert", 2) == 0) {
            int index = edit.choose("index", present.size() + 1);
            model.write(
                    holder,
                    side,
                    ".add(" + index + ", " + target + ")",
                    graph -> side.edit(graph.get(holder), all -> ((List<Object>) all).add(index, graph.get(target))));
        } else {
            model.write(
                    holder,
                    side,
                    ".add(" + target + ")",
                    graph -> side.edit(graph.get(holder), all -> all.add(graph.get(target))));
        }
    }

    private void unlink(String holder, Property side, String target) {
        release(holder, side, target);
        if (side.opposite != null) {
            release(target, side.opposite, holder);
        }
    }

    private void release(String holder, Property side, String target) {
        if (side.orphanRemoval || side.confines) {
            homeless.merge(target, side.orphanRemoval, Boolean::logicalOr);
        }
        if (side.required) {
            homeless.putIfAbsent(holder, false);
        } else {
            detach(holder, side, target);
        }
        model.action().labels.add(target);
    }

    private void detach(String holder, Property side, String target) {
        if (!model.targets(holder, side).contains(target)) {
            return;
        }
        Values.Ref ref = new Values.Ref(target);
        if (!side.plural) {
            model.write(holder, side, " = null", graph -> side.write(graph.get(holder), null));
        } else if (side.keyType != null) {
            Object key = side.map(model.get(holder)).entrySet().stream()
                    .filter(entry -> entry.getValue() == model.get(target))
                    .findFirst()
                    .orElseThrow()
                    .getKey();
            model.write(
                    holder,
                    side,
                    ".remove(" + key + ")",
                    graph -> side.map(graph.get(holder)).remove(key));
        } else {
            model.write(
                    holder,
                    side,
                    ".remove(" + target + ")",
                    graph -> side.edit(graph.get(holder), all -> all.remove(ValueEdits.find(all, ref))));
        }
    }

    /** Takes an entity and its dependants out of everything that survives them, and deletes them. */
    private void delete(String label, boolean byHibernate) {
        Set<String> doomed = reach(Set.of(label), CascadeType.REMOVE);
        Model.require(doomed.stream().map(shape::typeOf).noneMatch(shape::isReferencedByValues));
        for (String holder : List.copyOf(model.labels())) {
            for (Property side : associations(holder)) {
                for (String target : doomed) {
                    if (model.has(holder)
                            && !doomed.contains(holder)
                            && model.targets(holder, side).contains(target)) {
                        if (side.required) {
                            delete(holder, false);
                        } else {
                            detach(holder, side, target);
                        }
                    }
                }
            }
        }
        for (String gone : doomed) {
            associations(gone).forEach(side -> model.action().labels.addAll(model.targets(gone, side)));
        }
        if (!byHibernate) {
            model.step("remove(" + label + ")" + via(), graph -> graph.remove(label, inService));
        }
        model.step("(gone: " + String.join(", ", doomed) + ")", graph -> doomed.forEach(graph::forget));
        model.unmanaged.removeAll(doomed);
        model.implicit.removeAll(doomed);
        model.action().deleted.addAll(doomed);
        model.action().labels.addAll(doomed);
    }

    private boolean removesItself(String label) {
        return associations(label).stream()
                .anyMatch(side -> side.cascades(CascadeType.REMOVE)
                        && reach(model.targets(label, side), CascadeType.REMOVE).contains(label));
    }

    private Set<String> reach(Collection<String> from, CascadeType operation) {
        Set<String> reached = new TreeSet<>();
        Deque<String> queue = new ArrayDeque<>(from);
        while (!queue.isEmpty()) {
            String label = queue.pop();
            if (model.has(label) && reached.add(label)) {
                associations(label).stream()
                        .filter(side -> side.cascades(operation))
                        .forEach(side -> queue.addAll(model.targets(label, side)));
            }
        }
        return reached;
    }

    private List<String> savedByName() {
        return model.labels().stream()
                .filter(label -> !model.implicit.contains(label))
                .toList();
    }

    private List<String> holders(Property side, String target) {
        return model.labels(side.owner).stream()
                .filter(holder -> model.targets(holder, side).contains(target))
                .toList();
    }

    private List<Property> associations(String label) {
        return shape.properties(label).stream().filter(side -> side.association).toList();
    }

    private String via() {
        return inService ? " in a service" : "";
    }
}
