package io.github.workscope.internal.flush;

import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.merge.Merge;
import io.github.workscope.internal.merge.StoredRows;
import io.github.workscope.internal.vendor.Vendor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.hibernate.JDBCException;

/**
 * Reads back what a save has written where no version protects it. A database rounds and pads, and the next save would take
 * the difference for another writer's work.
 */
public final class WrittenRows {

    private WrittenRows() {}

    /** Takes the stored values of such attributes, in the entities that a save has written. */
    public static void readBack(List<Object> written, WriteCheck check, SessionEdits edits, Vendor vendor) {
        // A link holds an id, which is stored exactly.
        BiPredicate<Object, Attribute> wanted = (entity, attribute) ->
                !attribute.isLink() && attribute.isSaved() && check.hasWrittenUnprotected(entity, attribute);
        Consumer<List<Object>> read = entities -> Merge.written(entities, wanted, edits);
        List<Object> unprotected = edits.stored(written).stream()
                .filter(entity -> edits.mapping(entity).attributes().stream()
                        .anyMatch(attribute -> wanted.test(entity, attribute)))
                .toList();
        byClass(unprotected, edits).values().forEach(entities -> {
            if (entities.stream().allMatch(check::hasInserted)) {
                ifReadable(entities, edits, vendor, read);
            } else {
                read.accept(entities);
            }
        });
    }

    /** Reads rows that a save has inserted, class by class. It leaves out the classes that the application may not read. */
    public static void ifReadable(
            List<Object> inserted, SessionEdits edits, Vendor vendor, Consumer<List<Object>> read) {
        byClass(inserted, edits).forEach((mapping, entities) -> {
            if (Boolean.TRUE.equals(mapping.readable())) {
                read.accept(entities);
            } else if (mapping.readable() == null) {
                mapping.setReadable(tryReading(() -> read.accept(entities), edits, vendor));
            }
        });
    }

    /** Notes which of the entities that a save has written their class's restriction now hides. Their rows have not gone. */
    public static void noteHidden(List<Object> written, SessionEdits edits) {
        List<Object> restricted = edits.stored(written).stream()
                .filter(entity -> edits.mapping(entity).persister().hasWhereRestrictions()
                        && !Boolean.FALSE.equals(edits.mapping(entity).readable()))
                .toList();
        if (!restricted.isEmpty()) {
            restricted.forEach(edits.hidden()::remove);
            try (StoredRows rows = StoredRows.of(edits)) {
                rows.read(restricted);
                restricted.stream().filter(rows::isGone).forEach(edits.hidden()::add);
            }
        }
    }

    private static Map<Mapping, List<Object>> byClass(List<Object> entities, SessionEdits edits) {
        return entities.stream()
                .collect(Collectors.groupingBy(edits::mapping, LinkedHashMap::new, Collectors.toList()));
    }

    /** An application may be allowed to add to a table, such as an audit log, and not to read it. */
    private static boolean tryReading(Runnable read, SessionEdits edits, Vendor vendor) {
        return edits.session().doReturningWork(connection -> {
            // On PostgreSQL the error would abort the whole transaction.
            java.sql.Savepoint before = connection.setSavepoint();
            try {
                read.run();
                return true;
            } catch (JDBCException failure) {
                if (!vendor.isDenied(failure.getSQLException())) {
                    throw failure;
                }
                connection.rollback(before);
                return false;
            }
        });
    }
}
