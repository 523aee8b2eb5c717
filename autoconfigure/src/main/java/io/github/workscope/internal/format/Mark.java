package io.github.workscope.internal.format;

import io.github.workscope.internal.screen.ScreenContents.OpenSession;
import java.util.Collection;
import java.util.function.Function;

/** Something that a session knows of an entity beside its values. */
enum Mark {
    CASCADED("cascaded", session -> session.edits().cascaded().entities()),
    PARENTLESS("parentless", session -> session.edits().cascaded().parentless()),
    STRAY("stray", session -> session.edits().strays()),
    GUEST("guest", session -> session.edits().guests()),
    HIDDEN("hidden", session -> session.edits().hidden()),
    LOCKED("locked", session -> session.edits().reliedOn()),
    SUSPECT("suspect", session -> session.disputes().suspects()),
    STRANDED("stranded", session -> session.disputes().stranded());

    final String member;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<OpenSession, Collection<Object>> entities;

    Mark(String member, Function<OpenSession, Collection<Object>> entities) {
        this.member = member;
        this.entities = entities;
    }

    boolean outlastsASave() {
        return this == HIDDEN;
    }

    /** The entities that have this mark, as a live collection. */
    Collection<Object> in(OpenSession session) {
        return entities.apply(session);
    }
}
