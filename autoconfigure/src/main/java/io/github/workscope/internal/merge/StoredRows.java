package io.github.workscope.internal.merge;

import io.github.workscope.internal.changes.Diff;
import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.hibernate.Filters;
import io.github.workscope.internal.hibernate.ReadingSession;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.Mappings;
import io.github.workscope.internal.mapping.RowIds;
import io.github.workscope.internal.mapping.StoredCollections;
import io.github.workscope.internal.vendor.Vendor;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.hibernate.CacheMode;
import org.hibernate.Hibernate;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.collection.spi.PersistentIdentifierBag;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.spi.EventSource;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.sql.Template;
import org.jspecify.annotations.Nullable;

/**
 * Reads rows as they are in the database now, past every cache. It uses a second session on the same connection, so the
 * first session's entities stay as they are.
 */
public final class StoredRows implements AutoCloseable {

    private static final int BATCH = 500;

    private final SessionEdits edits;
    private final EventSource session;
    private final SessionImplementor reader;

    /** The reading session's copy of each entity that was asked for, or null where the row is gone. */
    private final Map<Object, @Nullable Object> copies = new IdentityHashMap<>();

    private StoredRows(SessionEdits edits, UnaryOperator<String> rewrite) {
        this.edits = edits;
        this.session = edits.session();
        this.reader = ReadingSession.beside(session, rewrite);
        reader.setFetchBatchSize(BATCH);
    }

    /** Starts reading, with no lock. */
    public static StoredRows of(SessionEdits edits) {
        return new StoredRows(edits, UnaryOperator.identity());
    }

    /**
     * Locks the rows of some entities until the transaction ends, and starts reading what was last committed.
     *
     * @param compared gives the attributes of each that are going to be compared. The rows of those are locked too
     */
    public static StoredRows locking(
            List<Object> entities, Function<Object, Set<Attribute>> compared, SessionEdits edits, Vendor vendor) {
        RowLocks locks = new RowLocks(edits.session(), vendor);
        forEachBatch(entities, edits, (persister, batch) -> {
            boolean hasOtherRows = batch.stream()
                    .flatMap(entity -> compared.apply(entity).stream())
                    .anyMatch(attribute -> attribute.isCollection() || attribute.isInverse());
            locks.lockEntities(persister, ids(batch, edits), hasOtherRows);
            for (Attribute collection : edits.mappings().of(persister).collections()) {
                List<Object> owners = batch.stream()
                        .filter(entity -> collection.hasOwnRows()
                                && compared.apply(entity).contains(collection))
                        .toList();
                locks.lockCollections(collection.collection(), owners);
            }
        });
        return new StoredRows(edits, vendor::readingLatest);
    }

    /** Reads the rows of many entities at once, which is quicker than asking for each. */
    public void read(List<Object> entities) {
        List<Object> unread =
                entities.stream().filter(entity -> !copies.containsKey(entity)).toList();
        forEachBatch(unread, edits, this::find);
        List<Object> missing =
                unread.stream().filter(entity -> copies.get(entity) == null).toList();
        if (!missing.isEmpty() && session.getLoadQueryInfluencers().hasEnabledFilters()) {
            // A row that a filter hides has not gone.
            Filters.drop(reader);
            forEachBatch(missing, edits, this::find);
            Filters.of(session).replaceThoseOf(reader);
        }
        unread.stream()
                .filter(entity -> copies.get(entity) == null && edits.hidden().contains(entity))
                .forEach(this::findPastRestriction);
        if (!unread.isEmpty()) {
            keepOrderedListsOutOfBatches();
        }
    }

    /** Tells whether a stored entity's row has gone. */
    public boolean isGone(Object entity) {
        return copyOf(entity) == null;
    }

    /** Compares some attributes of a stored entity on both sides, or returns null if its row is gone. */
    public @Nullable Sides sides(Object entity, Predicate<Attribute> wanted) {
        Object copy = copyOf(entity);
        if (copy == null) {
            return null;
        }
        Diff mine = edits.diff(entity, wanted);
        Mapping mapping = edits.mapping(entity);
        Predicate<Attribute> known = mine.after()::knows;
        mapping.attributes().stream()
                .filter(attribute -> known.test(attribute) && !attribute.isCollection())
                .forEach(attribute -> Entities.fetch(copy, attribute.root().index(), reader));
        Map<Attribute, RowIds> rowIds = new HashMap<>(1);
        EntityValues stored = EntityValues.loaded(copy, mapping, known, reader).map((attribute, value) -> {
            PersistentCollection<?> rows =
                    attribute.isCollection() ? StoredCollections.of(copy, attribute, null, reader) : null;
            if (rows instanceof PersistentIdentifierBag<?> bag) {
                rowIds.put(attribute, bag.isDirty() ? RowIds.stored(bag) : RowIds.of(bag));
            }
            // Hibernate's snapshot loses the order of a set. But it alone is free of what a load callback has changed.
            return rows == null || rows.isDirty() ? value : Contents.of(rows);
        });
        Object version = reader.getPersistenceContextInternal().getEntry(copy).getVersion();
        Diff theirs = Diff.between(mine.before(), stored, session);
        // An id bag is written by row id, so new rows are a change even if they hold the same elements.
        List<Attribute> changed = mapping.attributes().stream()
                .filter(attribute -> theirs.has(attribute) || hasOtherRows(entity, attribute, rowIds.get(attribute)))
                .toList();
        return new Sides(entity, mine, new Diff(mine.before(), stored, changed), version, rowIds);
    }

    /** Returns the reading session's copy of the entity whose stored collection holds a child, if there is one. */
    public @Nullable Object parentOf(Object child, Mappings.Role role) {
        Object copy = copyOf(child);
        if (copy == null) {
            return null;
        }
        CriteriaBuilder criteria = reader.getCriteriaBuilder();
        CriteriaQuery<Object> query = criteria.createQuery();
        Root<?> parent = query.from(role.parent().getMappedClass());
        From<?, ?> elements = parent;
        for (String step : role.attribute().name().split("\\.", -1)) {
            elements = elements.join(step);
        }
        List<Object> parents = reader.createQuery(query.select(parent).where(criteria.equal(elements, copy)))
                .getResultList();
        return parents.isEmpty() ? null : parents.get(0);
    }

    @Override
    public void close() {
        reader.close();
    }

    /** A child that a running save has inserted has no place in its list yet, so that list must not be read by the way. */
    private void keepOrderedListsOutOfBatches() {
        PersistenceContext context = reader.getPersistenceContextInternal();
        context.forEachCollectionEntry(
                (collection, entry) -> {
                    CollectionPersister persister = entry.getLoadedPersister();
                    if (session.isTransactionInProgress()
                            && persister != null
                            && persister.isOneToMany()
                            && persister.hasIndex()) {
                        context.getBatchFetchQueue().removeBatchLoadableCollection(entry);
                    }
                },
                false);
    }

    private boolean hasOtherRows(Object entity, Attribute attribute, @Nullable RowIds stored) {
        return stored != null
                && StoredCollections.of(entity, attribute, null, session) instanceof PersistentIdentifierBag<?> bag
                && !RowIds.stored(bag).areSameRowsAs(stored);
    }

    private @Nullable Object copyOf(Object entity) {
        if (!copies.containsKey(entity)) {
            read(List.of(entity));
        }
        return copies.get(entity);
    }

    private void find(EntityPersister persister, List<Object> entities) {
        List<?> found = reader.findMultiple(persister.getMappedClass(), ids(entities, edits), CacheMode.IGNORE);
        for (int i = 0; i < entities.size(); i++) {
            copies.put(entities.get(i), Hibernate.unproxy(found.get(i)));
        }
    }

    /** Only a native query gets past a restriction, and that can be written only for a class with one table, one id column and no expressions. */
    private void findPastRestriction(Object entity) {
        EntityPersister persister = edits.mapping(entity).persister();
        String[] id = persister.getIdentifierColumnNames();
        List<SelectableMapping> columns = new ArrayList<>();
        persister.forEachAttributeMapping(attribute -> {
            if (attribute instanceof BasicValuedModelPart || attribute instanceof EmbeddableValuedModelPart) {
                attribute.forEachSelectable((position, column) -> columns.add(column));
            }
        });
        if (id.length == 1
                && persister.getPropertySpaces().length == 1
                && columns.stream().allMatch(StoredRows::isReadAsStored)) {
            String sql = "select * from " + persister.getRootTableName() + " where " + id[0] + " = ?1";
            List<?> found = reader.createNativeQuery(sql, persister.getMappedClass())
                    .setParameter(1, edits.context().getEntry(entity).getId())
                    .getResultList();
            found.forEach(copy -> copies.put(entity, Hibernate.unproxy(copy)));
        }
    }

    private static boolean isReadAsStored(SelectableMapping column) {
        String read = column.getCustomReadExpression();
        return !column.isFormula()
                && (read == null || read.replace(Template.TEMPLATE + ".", "").equals(column.getSelectionExpression()));
    }

    private static List<Object> ids(List<Object> entities, SessionEdits edits) {
        return entities.stream()
                .map(entity -> edits.context().getEntry(entity).getId())
                .toList();
    }

    /** Every save goes through the classes in the same order, so that two of them do not deadlock over their locks. */
    private static void forEachBatch(
            List<Object> entities, SessionEdits edits, BiConsumer<EntityPersister, List<Object>> action) {
        Map<EntityPersister, List<Object>> byType = new TreeMap<>(Comparator.comparing(EntityPersister::getEntityName));
        entities.forEach(entity -> byType.computeIfAbsent(edits.mapping(entity).persister(), key -> new ArrayList<>())
                .add(entity));
        byType.forEach((type, group) -> {
            for (int from = 0; from < group.size(); from += BATCH) {
                action.accept(type, group.subList(from, Math.min(group.size(), from + BATCH)));
            }
        });
    }
}
