package io.github.workscope.internal.flush;

import io.github.workscope.internal.changes.Graph;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.StoredCollections;
import io.github.workscope.internal.mapping.Tables;
import io.github.workscope.internal.mapping.Values;
import io.github.workscope.internal.sql.Sql;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.FetchTiming;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * The entities that a save's work may have got hold of since a clear. Following a loaded association leaves no trace, so
 * these are the ones that it has looked up, and all that those lead to.
 */
final class Reach {

    private final SessionEdits edits;
    private final Collection<Object> kept;
    private final Set<Object> reached = Values.identitySet();
    private final Set<EntityPersister> queried = Values.identitySet();
    private @Nullable Map<EntityPersister, List<Object>> keptByClass;

    /** Starts with nothing reached, among the entities that have lived through a clear. */
    Reach(SessionEdits edits, Collection<Object> kept) {
        this.edits = edits;
        this.kept = kept;
    }

    boolean isEmpty() {
        return reached.isEmpty();
    }

    void add(Object entity) {
        reached.add(entity);
    }

    /** The work has run a query, which may have returned any entity of the classes that its text names. */
    void addResultsOf(Sql query) {
        keptByClass().forEach((persister, entities) -> {
            if (!queried.contains(persister) && mayReturn(query, persister)) {
                queried.add(persister);
                reached.addAll(entities);
            }
        });
    }

    void keptHaveChanged() {
        keptByClass = null;
        queried.clear();
    }

    /** Lists the kept entities that a statement may change: those whose tables, or whose collections' tables, it names. */
    List<Object> keptInTablesOf(Sql sql) {
        return keptByClass().entrySet().stream()
                .filter(ofClass -> names(sql, ofClass.getKey().getPropertySpaces())
                        || edits.mappings().of(ofClass.getKey()).collections().stream()
                                .anyMatch(attribute ->
                                        names(sql, attribute.collection().getCollectionSpaces())))
                .flatMap(ofClass -> ofClass.getValue().stream())
                .toList();
    }

    /** Follows the links, and returns all that has been reached. A flush forgets the removed links, so call it before each. */
    Set<Object> follow() {
        List<Object> waiting = new ArrayList<>(reached);
        Consumer<Object> visitor = link -> {
            Object target = Values.loaded(link);
            if (target != null && reached.add(target)) {
                waiting.add(target);
            }
        };
        while (!waiting.isEmpty()) {
            Object entity = waiting.remove(waiting.size() - 1);
            Graph.forEachLink(entity, attribute -> true, edits, (attribute, link) -> visitor.accept(link));
            forEachStoredLink(entity, visitor);
        }
        return reached;
    }

    private Map<EntityPersister, List<Object>> keptByClass() {
        if (keptByClass == null) {
            keptByClass = edits.stored(kept).stream()
                    .collect(Collectors.groupingBy(
                            entity -> edits.mapping(entity).persister()));
        }
        return keptByClass;
    }

    private void forEachStoredLink(Object entity, Consumer<Object> visitor) {
        EntityEntry entry = edits.context().getEntry(entity);
        if (!edits.isStored(entity) || entry.getLoadedState() == null) {
            return;
        }
        for (Attribute attribute : edits.mapping(entity).attributes()) {
            Object value = attribute.get(entry.getLoadedState(), edits.session());
            if (attribute.isCollection()) {
                PersistentCollection<?> stored = StoredCollections.of(entity, attribute, value, edits.session());
                value = stored != null && stored.wasInitialized() ? Contents.stored(stored) : null;
            }
            Values.forEachReference(attribute.type(), value, edits.session(), visitor);
        }
    }

    /** A query that returns an entity names its table and all its eager columns, unless it selects every column. */
    static boolean mayReturn(Sql sql, EntityPersister persister) {
        List<String> columns = new ArrayList<>();
        persister.forEachAttributeMapping(attribute -> {
            if (attribute instanceof BasicValuedModelPart basic
                    && !basic.isFormula()
                    && basic.getMappedFetchOptions().getTiming() == FetchTiming.IMMEDIATE) {
                columns.add(Tables.plain(basic.getSelectionExpression()));
            }
        });
        return names(sql, persister.getPropertySpaces())
                && (sql.selectsEveryColumn() || columns.stream().allMatch(column -> sql.mentions(Set.of(column))));
    }

    private static boolean names(Sql sql, String[] tables) {
        return Arrays.stream(tables).anyMatch(table -> sql.mentions(Set.of(Tables.plain(table))));
    }
}
