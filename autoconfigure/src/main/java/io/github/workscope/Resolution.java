package io.github.workscope;

/** How {@link UnitOfWork#resolve} settles a conflict. */
public enum Resolution {
    /** Keeps the attributes that this screen changed, and takes the stored value of the others. */
    KEEP_MINE,
    /**
     * Drops this screen's edits of the entity, and a deletion or move that it is part of. If its row is gone, the entity leaves the
     * screen.
     */
    TAKE_THEIRS
}
