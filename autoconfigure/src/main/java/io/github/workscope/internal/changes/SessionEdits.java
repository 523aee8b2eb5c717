package io.github.workscope.internal.changes;

import org.hibernate.event.spi.EventSource;

/**
 * A session that holds edits for a long time, with the two things about those edits that Hibernate does not know.
 *
 * @param cascaded the new entities that are stored only if another still cascades to them at the next flush
 * @param gone the entities that left the session because their rows had gone
 */
public record SessionEdits(EventSource session, CascadedInserts cascaded, GoneRows gone) {

    /** Starts with an empty session. */
    public SessionEdits(EventSource session) {
        this(session, new CascadedInserts(), new GoneRows(session));
    }
}
