package io.github.workscope.internal.format;

import java.util.Locale;
import tools.jackson.databind.JsonNode;

/** What a record in a draft stands for. */
enum State {
    /** An entity that was loaded from its row. */
    STORED,
    /** An entity that has been persisted and has no row yet. */
    NEW,
    /** An entity that the session does not track. A cascade or a view model holds it. */
    LOOSE,
    /** A row that is referred to and not loaded. */
    PROXY,
    /** A row whose entity has been detached, and that has a key. */
    DETACHED;

    static State of(JsonNode record) {
        return (State) Scalars.read(Nodes.text(record.path("state")).toUpperCase(Locale.ROOT), State.class);
    }

    String text() {
        return name().toLowerCase(Locale.ROOT);
    }
}
