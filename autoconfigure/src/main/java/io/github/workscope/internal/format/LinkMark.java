package io.github.workscope.internal.format;

import io.github.workscope.internal.changes.LinkSet;
import io.github.workscope.internal.changes.SessionEdits;

/** Something that a session knows of a link. The owner's record lists the marked targets under each attribute's name. */
enum LinkMark {
    EMPTIED("emptied"),
    OUTDATED("outdated");

    final String member;

    LinkMark(String member) {
        this.member = member;
    }

    boolean outlastsASave() {
        return this == OUTDATED;
    }

    /** The links that have this mark, as a live set. */
    LinkSet in(SessionEdits edits) {
        return this == EMPTIED ? edits.emptied() : edits.outdated();
    }
}
