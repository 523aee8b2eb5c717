package io.github.workscope.internal.format;

import io.github.workscope.internal.hibernate.Filters;
import io.github.workscope.internal.reads.RememberedSettings;
import io.github.workscope.internal.screen.ScreenContents.OpenSession;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hibernate.engine.spi.FilterDefinition;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes and reads what limits the rows that a session sees: its filters, and the settings that its services have made. */
final class Restrictions {

    private Restrictions() {}

    static ObjectNode write(OpenSession open) {
        SessionImplementor session = open.edits().session();
        ObjectNode node = FieldWriter.JSON.objectNode();
        Map<String, Map<String, ?>> enabled = Filters.ofApplication(session).parameters();
        for (String name : new TreeSet<>(session.getFactory().getDefinedFilterNames())) {
            FilterDefinition definition = session.getFactory().getFilterDefinition(name);
            Map<String, ?> parameters = enabled.get(name);
            if (parameters != null) {
                ObjectNode filter = node.withObjectProperty("filters").putObject(name);
                new TreeMap<>(parameters)
                        .forEach((parameter, value) ->
                                filter.set(parameter, write(value, typeOf(definition, parameter))));
            } else if (definition.isAutoEnabled() && session.getEnabledFilter(name) == null) {
                node.withObjectProperty("filters").putNull(name);
            }
        }
        RememberedSettings settings = open.reads().rememberedSettings();
        if (!settings.values().isEmpty()) {
            node.put("agreement", settings.agreement().name().toLowerCase(Locale.ROOT))
                    .set("settings", Nodes.of(new TreeMap<>(settings.values())));
        }
        return node;
    }

    static void read(JsonNode node, OpenSession open) {
        SessionImplementor session = open.edits().session();
        for (Map.Entry<String, JsonNode> filter : node.path("filters").properties()) {
            String name = filter.getKey();
            if (filter.getValue().isNull()) {
                session.disableFilter(name);
            } else if (session.getFactory().getDefinedFilterNames().contains(name)) {
                FilterDefinition definition = session.getFactory().getFilterDefinition(name);
                Map<String, Object> parameters = new HashMap<>();
                Nodes.members(filter.getValue())
                        .forEach(parameter -> parameters.put(
                                parameter.getKey(),
                                read(parameter.getValue(), typeOf(definition, parameter.getKey()))));
                new Filters(Map.of(name, parameters)).addTo(session);
            }
        }
        if (node.has("settings")) {
            RememberedSettings.Agreement agreement = RememberedSettings.Agreement.valueOf(
                    Nodes.text(node.path("agreement")).toUpperCase(Locale.ROOT));
            open.reads().remember(new RememberedSettings(Nodes.texts(node.path("settings")), agreement));
        }
    }

    private static JsonNode write(@Nullable Object value, Class<?> type) {
        if (value instanceof Collection<?> many) {
            return FieldWriter.JSON
                    .arrayNode()
                    .addAll(many.stream().map(element -> write(element, type)).toList());
        }
        return value == null ? FieldWriter.JSON.nullNode() : FieldWriter.JSON.stringNode(Scalars.write(value, type));
    }

    private static @Nullable Object read(JsonNode node, Class<?> type) {
        if (node.isArray()) {
            return Nodes.elements(node).stream()
                    .map(element -> read(element, type))
                    .toList();
        }
        return node.isNull() ? null : Scalars.read(Nodes.text(node), type);
    }

    private static Class<?> typeOf(FilterDefinition definition, String parameter) {
        JdbcMapping mapping = definition.getParameterJdbcMapping(parameter);
        Class<?> type =
                mapping == null ? Object.class : mapping.getJavaTypeDescriptor().getJavaTypeClass();
        if (!Scalars.includes(type)) {
            throw new UnfitException("a draft cannot hold the parameter " + Names.printable(parameter)
                    + " of the filter " + definition.getFilterName());
        }
        return type;
    }
}
