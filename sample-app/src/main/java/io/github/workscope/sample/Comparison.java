package io.github.workscope.sample;

import io.github.workscope.Conflict;
import java.util.List;

/**
 * A conflict as text, to show side by side.
 *
 * @param subject the list or item that both sides touched
 * @param gone whether the other side deleted it, which leaves only TAKE_THEIRS
 */
public record Comparison(String subject, boolean gone, List<Row> rows) {

    static Comparison of(Conflict conflict) {
        List<Row> rows = conflict.attributes().stream()
                .map(field -> new Row(field.name(), Wording.value(field.mine()), Wording.value(field.theirs())))
                .toList();
        return new Comparison(Wording.subject(conflict.entity()), conflict.gone(), rows);
    }

    /** One field's value in the draft and in the database. */
    public record Row(String field, String mine, String theirs) {}
}
