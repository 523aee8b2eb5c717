package io.github.workscope.diagnostics.startup;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.Workscopes;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Compares the manual with the metadata that the build generates for IDEs. */
class PropertiesPageTest {

    @Test
    void everyPropertyHasADescriptionAndADefault() throws IOException {
        assertThat(properties()).isNotEmpty().allSatisfy(property -> {
            String description = property.path("description").asString("");
            assertThat(description).as(name(property)).endsWith(".");
            if (!property.has("defaultValue")) {
                assertThat(description).as(name(property)).endsWith(" by default.");
            }
        });
    }

    @Test
    void pageListsExactlyThePropertiesThatExist() throws IOException {
        List<String> rows = Files.readAllLines(Path.of("../../docs/properties.md")).stream()
                .filter(line -> line.startsWith("| `workscope."))
                .map(line -> line.replace("`", ""))
                .toList();

        assertThat(rows)
                .containsExactlyInAnyOrderElementsOf(properties().stream()
                        .map(property -> "| %s | %s | %s |"
                                .formatted(
                                        name(property),
                                        property.has("defaultValue")
                                                ? property.get("defaultValue").asString()
                                                : "none",
                                        property.get("description").asString()))
                        .toList());
    }

    private static String name(JsonNode property) {
        return property.get("name").asString();
    }

    private static List<JsonNode> properties() throws IOException {
        List<JsonNode> properties = new ArrayList<>();
        for (URL file : Collections.list(
                Workscopes.class.getClassLoader().getResources("META-INF/spring-configuration-metadata.json"))) {
            try (InputStream json = file.openStream()) {
                JsonMapper.shared().readTree(json).path("properties").forEach(properties::add);
            }
        }
        properties.removeIf(property -> !name(property).startsWith("workscope."));
        return properties;
    }
}
