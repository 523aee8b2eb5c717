package io.github.workscope.sample;

import io.github.workscope.Change;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Annotation;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts changes and values into words. */
final class Wording {

    private Wording() {}

    static List<String> of(List<Change> changes) {
        return changes.stream().flatMap(Wording::sentences).toList();
    }

    /** Says what is wrong with each field of an entity, by the field's name after a prefix. */
    static Map<String, String> errors(String prefix, Set<? extends ConstraintViolation<?>> violations) {
        return violations.stream()
                .collect(Collectors.toMap(
                        violation -> prefix
                                + violation.getPropertyPath().iterator().next().getName(),
                        Wording::error,
                        BinaryOperator.minBy(Comparator.naturalOrder())));
    }

    static String subject(Object entity) {
        return (entity instanceof TodoList ? "list " : "item ") + quoted(entity);
    }

    static String value(@Nullable Object value) {
        if (value instanceof TodoList list) {
            return list.getName();
        } else if (value instanceof TodoItem item) {
            return item.getTitle();
        } else if (value instanceof Boolean flag) {
            return flag ? "yes" : "no";
        } else if (value instanceof Collection<?> values && !values.isEmpty()) {
            // Items have an order of their own, and tags do not.
            Stream<String> texts = values.stream().map(Wording::value);
            boolean items = values.iterator().next() instanceof TodoItem;
            return (items ? texts : texts.sorted()).collect(Collectors.joining(", "));
        }
        return value instanceof String text ? text : "none";
    }

    private static String error(ConstraintViolation<?> violation) {
        Annotation rule = violation.getConstraintDescriptor().getAnnotation();
        if (rule instanceof Size size) {
            return "Use at most " + size.max() + " characters.";
        }
        return rule instanceof NotBlank ? "Type something here." : "Use one line of plain text.";
    }

    private static String details(Object added) {
        return added instanceof TodoItem item
                ? (item.isDone() ? ", ticked" : "")
                        + (item.getTags().isEmpty() ? "" : ", with the tags " + value(item.getTags()))
                : "";
    }

    private static Stream<String> sentences(Change change) {
        return switch (change.kind()) {
            case ADDED -> Stream.of("Add " + subject(change.entity()) + details(change.entity()));
            case REMOVED -> Stream.of("Remove " + subject(change.entity()));
            case CHANGED -> change.attributes().stream().flatMap(edit -> Stream.ofNullable(sentence(change, edit)));
        };
    }

    private static @Nullable String sentence(Change change, Change.Attribute edit) {
        boolean on = Boolean.TRUE.equals(edit.newValue());
        return switch (edit.name()) {
            case "done" -> (on ? "Tick " : "Untick ") + quoted(change.entity());
            case "archived" -> on ? "Archive the list" : "Take the list out of the archive";
            case "tags" -> "Set the tags of " + quoted(change.entity()) + " to " + value(edit.newValue());
            // Added and removed items have sentences of their own.
            case "items" ->
                edit.oldValue() instanceof List<?> before
                                && edit.newValue() instanceof List<?> after
                                && !shared(before, after).equals(shared(after, before))
                        ? "Reorder the items"
                        : null;
            default -> "Rename " + quoted(edit.oldValue()) + " to " + quoted(edit.newValue());
        };
    }

    private static List<?> shared(List<?> items, List<?> others) {
        return items.stream().filter(others::contains).toList();
    }

    private static String quoted(@Nullable Object value) {
        return "“" + value(value) + "”";
    }
}
