package io.github.workscope.internal.format;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.POJONode;

/**
 * The fields of a draft's view models that this version of the application does not have. They are written back, because during a
 * deploy a later version may come back to them.
 */
public final class UnknownFields {

    private static final String ENTITY = "@entity";

    private final Map<String, ObjectNode> byViewModel = new HashMap<>();

    /** Notes the fields that a class lacks. One that shares its value with another field cannot be carried on its own. */
    void add(String viewModel, JsonNode stored, Set<String> known, Function<JsonNode, Object> entities) {
        for (Map.Entry<String, JsonNode> field : Nodes.members(stored)) {
            if (!known.contains(field.getKey()) && field.getValue().findValue(FieldWriter.SAME) == null) {
                JsonNode value = field.getValue().deepCopy();
                try {
                    value.findParents(ENTITY)
                            .forEach(reference -> ((ObjectNode) reference).putPOJO(ENTITY, entities.apply(reference)));
                    byViewModel
                            .computeIfAbsent(viewModel, name -> FieldWriter.JSON.objectNode())
                            .set(field.getKey(), value);
                } catch (UnfitException ignored) {
                    // Its entity's class is gone too, and an edit of that would have stopped the resume.
                }
            }
        }
    }

    void writeTo(ObjectNode fields, String viewModel, ToIntFunction<Object> places) {
        ObjectNode unknown = byViewModel.get(viewModel);
        if (unknown != null) {
            ObjectNode copy = unknown.deepCopy();
            copy.findParents(ENTITY)
                    .forEach(reference -> ((ObjectNode) reference)
                            .put(ENTITY, places.applyAsInt(((POJONode) reference.get(ENTITY)).getPojo())));
            fields.setAll(copy);
        }
    }
}
