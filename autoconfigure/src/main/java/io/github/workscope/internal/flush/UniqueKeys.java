package io.github.workscope.internal.flush;

import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Constraints;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.Values;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.spi.EventSource;
import org.jspecify.annotations.Nullable;

/** Tells whether rows that are about to be written may take a unique key from rows that are about to be deleted. */
final class UniqueKeys {

    private UniqueKeys() {}

    static boolean collide(List<Object> written, Collection<Object> deleted, SessionEdits edits) {
        EventSource session = edits.session();
        Map<String, List<Object>> byHierarchy = written.stream()
                .collect(Collectors.groupingBy(
                        entity -> edits.mapping(entity).persister().getRootEntityName()));
        Map<Object, Row> rows = new IdentityHashMap<>();
        for (Object old : deleted) {
            Mapping mapping = edits.mapping(old);
            List<Object> rivals = byHierarchy.get(mapping.persister().getRootEntityName());
            if (rivals == null) {
                continue;
            }
            Row stored = new Row(
                    Values.identity(old, session),
                    EntityValues.loaded(old, mapping, Attribute::isUpdatableColumn, session));
            for (Constraints.UniqueKey key : mapping.constraints(session).uniqueKeys()) {
                if (rivals.stream()
                        .map(rival -> rows.computeIfAbsent(rival, entity -> Row.of(entity, edits)))
                        .anyMatch(row -> row.mayShare(key, stored, session))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A row's values. Its identity is null if its id is derived from another's and not known yet. */
    private record Row(@Nullable Object identity, EntityValues values) {

        static Row of(Object entity, SessionEdits edits) {
            EventSource session = edits.session();
            boolean derived = !edits.context().isEntryFor(entity)
                    && !Entities.idSources(entity, session).isEmpty();
            return new Row(
                    derived ? null : Values.identity(entity, session),
                    EntityValues.current(entity, edits.mapping(entity), Attribute::isUpdatableColumn, session));
        }

        boolean mayShare(Constraints.UniqueKey key, Row other, SessionImplementor session) {
            return (!key.coversId() || identity == null || identity.equals(other.identity))
                    && key.attributes().stream().allMatch(attribute -> mayShare(attribute, other, session));
        }

        private boolean mayShare(Attribute theirs, Row other, SessionImplementor session) {
            Attribute mine = values.mapping().named(theirs.name());
            if (mine == null || !values.knows(mine) || !other.values.knows(theirs)) {
                return mine != null;
            }
            // A collation may ignore letter case and trailing spaces.
            if (values.get(mine) instanceof String text && other.values.get(theirs) instanceof String otherText) {
                return text.strip().equalsIgnoreCase(otherText.strip());
            }
            return Values.same(mine.type(), values.get(mine), other.values.get(theirs), session);
        }
    }
}
