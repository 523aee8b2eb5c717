package io.github.workscope.internal.checkpoint;

import java.util.Set;
import org.hibernate.event.spi.EventSource;

/** A session that holds edits for a long time, and knows two things about them that Hibernate does not. */
public interface LongSession extends EventSource {

    /** The new entities that are stored only if another entity still cascades to them at the next flush. */
    Set<Object> persistedByCascade();

    /** The entities that left the session because their rows had gone. */
    GoneRows goneRows();
}
