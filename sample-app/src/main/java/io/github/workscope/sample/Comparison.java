package io.github.workscope.sample;

import io.github.workscope.Conflict;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.util.StringUtils;

/**
 * A conflict as text, to show side by side.
 *
 * @param key the key of the list or item that both sides touched
 */
public record Comparison(String key, Kind kind, String heading, List<Row> rows) {

    public enum Kind {
        BOTH_CHANGED,
        I_REMOVED,
        /** Only their side can be taken. */
        THEY_REMOVED
    }

    /** One field's value in the draft and in the database. */
    public record Row(String field, String mine, String theirs) {}

    static Comparison of(Conflict conflict, String key) {
        String subject = Wording.subject(conflict.entity());
        if (conflict.gone()) {
            return new Comparison(
                    key, Kind.THEY_REMOVED, "Someone else removed " + subject + ", which you changed", List.of());
        }
        List<Row> collisions = conflict.attributes().stream()
                .filter(Conflict.Attribute::collides)
                .map(Comparison::row)
                .toList();
        if (!collisions.isEmpty()) {
            return new Comparison(key, Kind.BOTH_CHANGED, "Someone else changed " + subject + " too", collisions);
        }
        List<Row> theirEdits = conflict.attributes().stream()
                .map(Comparison::row)
                .map(row -> new Row(row.field, "removed", row.theirs))
                .toList();
        return new Comparison(
                key, Kind.I_REMOVED, "Someone else changed " + subject + ", which you removed", theirEdits);
    }

    /** Edits the draft to agree with the other side where the two collide. A merge then finds no conflict. */
    static void takeTheirValues(Conflict conflict) {
        for (Conflict.Attribute field : conflict.attributes()) {
            if (field.collides() && field.theirs() instanceof List<?> items) {
                ((TodoList) conflict.entity()).orderLike(ids(items));
            } else if (field.collides()) {
                new BeanWrapperImpl(conflict.entity()).setPropertyValue(field.name(), field.theirs());
            }
        }
    }

    /** Names this conflict for as long as the other side stays as it is shown here. */
    public String reference() {
        return key
                + Integer.toHexString(Objects.hash(
                        kind.name(),
                        rows.stream().map(row -> row.field + row.theirs).toList()));
    }

    public boolean gone() {
        return kind == Kind.THEY_REMOVED;
    }

    private static Row row(Conflict.Attribute field) {
        if (field.name().equals("items")
                && field.mine() instanceof List<?> mine
                && field.theirs() instanceof List<?> theirs) {
            // Additions and removals never collide, so the choice is about the items that both sides have.
            return new Row("Order", Wording.value(shared(mine, theirs)), Wording.value(shared(theirs, mine)));
        }
        return new Row(
                StringUtils.capitalize(field.name()), Wording.value(field.mine()), Wording.value(field.theirs()));
    }

    private static List<?> shared(List<?> items, List<?> others) {
        List<Long> ids = ids(others);
        return items.stream()
                .filter(item -> ids.contains(((TodoItem) item).getId()))
                .toList();
    }

    private static List<Long> ids(List<?> items) {
        return items.stream()
                .map(item -> ((TodoItem) item).getId())
                .filter(Objects::nonNull)
                .toList();
    }
}
