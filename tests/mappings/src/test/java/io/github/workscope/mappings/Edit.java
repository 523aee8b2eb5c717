package io.github.workscope.mappings;

import java.util.SplittableRandom;

/**
 * One edit of a script, as plain data. An edit that does not fit the state it meets is left out, so any part of a script
 * is a script too.
 *
 * @param other the label of a second entity, or the class of a new one
 * @param serial unique in the script; it numbers new values and entities
 * @param pick decides the remaining choices, such as an index
 */
record Edit(Kind kind, String label, String attribute, String other, int serial, int pick) {

    enum Kind {
        SET,
        NULL,
        MUTATE,
        ADD,
        REMOVE,
        REPLACE,
        REORDER,
        CLEAR,
        COPY,
        LINK,
        LINK_NEW,
        NEW,
        DELETE,
        MERGE,
        HIDE
    }

    /** Returns one of {@code bound} choices. Different questions get independent answers. */
    int choose(String question, int bound) {
        return new SplittableRandom(pick * 31L + question.hashCode()).nextInt(bound);
    }
}
