package io.github.workscope.mappings;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/** Plans an edit of a basic value, an embeddable, or a collection of those. */
record ValueEdits(Model model, Edit edit, Property property) {

    void plan() {
        Model.require(edit.other() == null || (model.has(edit.other()) && !model.unmanaged.contains(edit.other())));
        if (!property.plural) {
            planSingle();
        } else if (edit.kind() == Edit.Kind.CLEAR
                || edit.kind() == Edit.Kind.COPY
                || edit.kind() == Edit.Kind.REORDER) {
            planWhole();
        } else if (property.keyType != null) {
            planMap();
        } else {
            planElements();
        }
    }

    private void planSingle() {
        switch (edit.kind()) {
            case SET -> write(" = " + shown(), (graph, entity) -> property.write(entity, make(graph)));
            case NULL -> {
                Model.require(!property.type.isPrimitive() && property.read(entity()) != null);
                write(" = null", (graph, entity) -> property.write(entity, null));
            }
            default -> mutate("", property::read);
        }
    }

    /** Plans the edits that are the same for values and for entities. */
    void planWhole() {
        int size = property.members(entity()).size();
        switch (edit.kind()) {
            case COPY -> {
                Model.require(!property.orphanRemoval);
                write(" = a copy of itself", (graph, entity) -> property.renew(entity));
            }
            case REORDER -> {
                Model.require(property.ordered && size > 1);
                int from = edit.choose("from", size);
                int to = (from + 1 + edit.choose("to", size - 1)) % size;
                if (edit.choose("swap", 2) == 0) {
                    editList(".swap(" + from + ", " + to + ")", (graph, list) -> Collections.swap(list, from, to));
                } else {
                    editList(".move(" + from + " to " + to + ")", (graph, list) -> list.add(to, list.remove(from)));
                }
            }
            default ->
                write(".clear()", (graph, entity) -> {
                    if (property.keyType == null) {
                        property.edit(entity, Collection::clear);
                    } else {
                        property.map(entity).clear();
                    }
                });
        }
    }

    private void planMap() {
        if (edit.kind() == Edit.Kind.ADD) {
            int number = edit.choose("key", 6);
            Object shownKey = Values.describe(Values.make(property.keyType, number, model.get(edit.other())));
            write(
                    ".put(" + shownKey + ", " + shown() + ")",
                    (graph, entity) -> property.map(entity)
                            .put(Values.make(property.keyType, number, graph.get(edit.other())), make(graph)));
            return;
        }
        Object key = chooseOf(new ArrayList<>(((Map<?, ?>) property.describe(entity())).keySet()));
        UnaryOperator<Object> keyIn = entity -> find(property.map(entity).keySet(), key);
        switch (edit.kind()) {
            case REMOVE ->
                write(
                        ".remove(" + key + ")",
                        (graph, entity) -> property.map(entity).remove(keyIn.apply(entity)));
            case REPLACE ->
                write(
                        ".put(" + key + ", " + shown() + ")",
                        (graph, entity) -> property.map(entity).put(keyIn.apply(entity), make(graph)));
            default -> mutate("[" + key + "]", entity -> property.map(entity).get(keyIn.apply(entity)));
        }
    }

    private void planElements() {
        List<?> elements = (List<?>) property.describe(entity());
        if (edit.kind() == Edit.Kind.ADD) {
            int index = edit.choose("index", elements.size() + 1);
            if (property.ordered && edit.choose("insert", 2) == 0) {
                editList(".add(" + index + ", " + shown() + ")", (graph, list) -> list.add(index, make(graph)));
            } else if (!property.isSet()
                    && property.type == String.class
                    && edit.serial() >= Scripts.MINE
                    && edit.choose("twice", 4) == 0) {
                Object again = chooseOf(elements);
                write(".add(" + again + ") again", (graph, entity) -> property.edit(entity, all -> all.add(again)));
            } else {
                write(".add(" + shown() + ")", (graph, entity) -> property.edit(entity, all -> all.add(make(graph))));
            }
            return;
        }
        Object element = chooseOf(elements);
        int index = elements.indexOf(element);
        if (edit.kind() == Edit.Kind.MUTATE) {
            mutate("[" + element + "]", entity -> find(property.members(entity), element));
        } else if (edit.kind() == Edit.Kind.REPLACE) {
            Model.require(property.ordered);
            editList(".set(" + index + ", " + shown() + ")", (graph, list) -> list.set(index, make(graph)));
        } else {
            write(
                    ".remove(" + element + ")",
                    (graph, entity) -> property.edit(entity, all -> all.remove(find(all, element))));
        }
    }

    private void mutate(String where, UnaryOperator<Object> valueIn) {
        Object value = valueIn.apply(entity());
        Model.require(Values.isMutable(value));
        write(
                where + " is changed in place",
                (graph, entity) -> Values.mutate(
                        valueIn.apply(entity), edit.serial(), edit.choose("part", 1000), graph.get(edit.other())));
        model.step("it is now " + Values.describe(value), graph -> {});
    }

    /** Finds the member that has a description, or reports that the session has lost it. */
    static Object find(Collection<?> members, Object description) {
        for (Object member : members) {
            if (description.equals(Values.describe(member))) {
                return member;
            }
        }
        throw new Finding(
                Finding.Severity.SILENT,
                "an element is missing from memory",
                List.of(description + " is not among "
                        + members.stream().map(Values::describe).toList()));
    }

    private Object chooseOf(List<?> options) {
        Model.require(!options.isEmpty());
        return options.get(edit.choose("element", options.size()));
    }

    private Object entity() {
        return model.get(edit.label());
    }

    private Object make(Graph graph) {
        return Values.make(property.type, edit.serial(), graph.get(edit.other()));
    }

    private Object shown() {
        return Values.describe(Values.make(property.type, edit.serial(), model.get(edit.other())));
    }

    private void editList(String text, BiConsumer<Graph, List<Object>> step) {
        write(text, (graph, entity) -> property.edit(entity, all -> step.accept(graph, (List<Object>) all)));
    }

    private void write(String text, BiConsumer<Graph, Object> step) {
        model.write(edit.label(), property, text, graph -> step.accept(graph, graph.get(edit.label())));
    }
}
