package io.github.workscope.internal.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Reads JSON strictly. Jackson's own accessors would turn a node of the wrong kind into an empty value. */
final class Nodes {

    private Nodes() {}

    static String text(JsonNode node) {
        expect(node.isString(), "text");
        return node.stringValue();
    }

    static int number(JsonNode node) {
        expect(node.isInt(), "a number");
        return node.intValue();
    }

    static List<JsonNode> elements(JsonNode node) {
        expect(node.isArray(), "a list");
        return List.copyOf(node.values());
    }

    static Set<Map.Entry<String, JsonNode>> members(JsonNode node) {
        expect(node.isObject(), "an object");
        return node.properties();
    }

    /** Reads an object whose members are all text. One that is missing is empty. */
    static Map<String, String> texts(JsonNode node) {
        Map<String, String> texts = new LinkedHashMap<>();
        if (!node.isMissingNode()) {
            members(node).forEach(member -> texts.put(member.getKey(), text(member.getValue())));
        }
        return texts;
    }

    static ObjectNode of(Map<String, String> texts) {
        ObjectNode node = JsonNodeFactory.instance.objectNode();
        texts.forEach(node::put);
        return node;
    }

    /** Tells whether a value is one that a new object has before anyone edits it. */
    static boolean isBlank(JsonNode node) {
        return node.isContainer()
                ? node.values().stream().allMatch(Nodes::isBlank)
                : !node.isNumber()
                        && (!node.isString() || Set.of("", "0", "0.0", "false").contains(node.stringValue()));
    }

    private static void expect(boolean matches, String kind) {
        if (!matches) {
            throw new UnfitException("a value is not " + kind);
        }
    }
}
