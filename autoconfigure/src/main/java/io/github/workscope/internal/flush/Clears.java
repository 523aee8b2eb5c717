package io.github.workscope.internal.flush;

import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Tables;
import io.github.workscope.internal.mapping.Values;
import io.github.workscope.internal.merge.Sides;
import io.github.workscope.internal.merge.StoredRows;
import io.github.workscope.internal.sql.Sql;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hibernate.engine.FetchTiming;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the clears of one save. A cleared session reads each row when the work next reaches it, whereas a screen keeps
 * its entities and reads them at the clear. The two differ if one of the work's statements changes a row in between. A screen
 * cannot tell whether the work has reached that entity already, so neither its old values nor the new ones are sure to be
 * right, and using it is refused.
 */
public final class Clears {

    private final ScreenSession session;
    private final SessionEdits edits;
    private final Predicate<Object> inserted;
    private final Consumer<List<Object>> reread;
    private final Function<Object, RuntimeException> refusal;

    /** The entities that have lived through the last clear, and have not been written since. */
    private Set<Object> kept = Set.of();

    /** Those of them that the work has found by their ids. A cleared session would hold them from then on too. */
    private final Set<Object> found = Values.identitySet();

    private final List<Object> updated = new ArrayList<>();
    private List<Object> outdated = List.of();

    /** The outdated entities whose rows have been deleted. No query returns those. */
    private final Set<Object> gone = Values.identitySet();

    private boolean insertedAreUnread;
    private boolean mustCompare;

    /**
     * Starts with no clear.
     *
     * @param inserted tells which entities the save has inserted
     * @param reread reads entities again, and keeps their edits
     * @param refusal makes the error for the use of an outdated entity
     */
    public Clears(
            ScreenSession session,
            SessionEdits edits,
            Predicate<Object> inserted,
            Consumer<List<Object>> reread,
            Function<Object, RuntimeException> refusal) {
        this.session = session;
        this.edits = edits;
        this.inserted = inserted;
        this.reread = reread;
        this.refusal = refusal;
    }

    /** The rows that the save has inserted wait until they are needed, or a loop of inserts would read each many times. */
    public void cleared() {
        List<Object> stored = edits.tracked(EntityEntry::isExistsInDatabase);
        List<Object> earlier = stored.stream().filter(inserted.negate()).toList();
        if (!earlier.isEmpty()) {
            reread.accept(earlier);
        }
        kept = Values.identitySet(stored);
        found.clear();
        outdated = List.of();
        insertedAreUnread = true;
        mustCompare = false;
    }

    /** The work is about to look something up. */
    public void beforeLookUp() {
        if (!session.isTransactionInProgress()) {
            return;
        }
        readInserted();
        if (mustCompare) {
            mustCompare = false;
            gone.clear();
            outdated = compare(
                    kept.stream().filter(entity -> !found.contains(entity)).toList(),
                    attribute -> true,
                    (entity, sides) -> sides == null
                            ? gone.add(entity)
                            : sides.attributes().stream().anyMatch(sides::changed));
        }
    }

    /** The work is about to refresh or detach entities, which may be the outdated ones. */
    public void beforeEntitiesLeave() {
        mustCompare |= !outdated.isEmpty();
    }

    /** The work has found an entity by its id, or merged a copy into it. */
    public void found(Object result) {
        Object entity = kept.isEmpty() ? null : Values.tracked(result, session);
        if (entity != null && kept.contains(entity)) {
            if (outdated.stream().anyMatch(other -> other == entity)) {
                throw refusal.apply(entity);
            }
            found.add(entity);
        }
    }

    /**
     * The work is about to run a statement of its own.
     *
     * @param mayLoad whether it is Hibernate that runs it, so that its result may hold entities
     */
    public void beforeStatement(String text, boolean mayLoad) {
        if (kept.isEmpty()) {
            return;
        }
        Sql sql = new Sql(text, session.vendor());
        if (sql.kind() == Sql.Kind.WRITE) {
            mustCompare = true;
        } else if (mayLoad) {
            for (Object entity : edits.stored(outdated)) {
                if (kept.contains(entity)
                        && !gone.contains(entity)
                        && mayReturn(sql, edits.mapping(entity).persister())) {
                    throw refusal.apply(entity);
                }
            }
        }
    }

    /** A flush may follow, which would write the outdated columns of an edited entity too. */
    public void beforeFlush() {
        if (insertedAreUnread && session.isTransactionInProgress()) {
            read(edits.stored(edits.touched()));
        }
    }

    /** An entity's update has been queued. */
    public void updateQueued(Object entity) {
        if (kept.contains(entity)) {
            updated.add(entity);
        }
    }

    /** Checks the queued updates. The work's own statements need not raise a version, so that check does not see them. */
    public void beforeWriting() {
        List<Object> versioned = updated.stream()
                .filter(entity -> edits.mapping(entity).persister().isVersioned())
                .toList();
        updated.forEach(kept::remove);
        updated.clear();
        List<Object> overwritten = compare(
                versioned,
                Attribute::isUpdatableColumn,
                (entity, sides) -> sides != null && sides.overwritesWithinVersion(entry(entity), session));
        if (!overwritten.isEmpty()) {
            throw refusal.apply(overwritten.get(0));
        }
    }

    /** The work has ended and everything is written, so the entities can safely take their rows' values. */
    public void beforeCommit() {
        beforeLookUp();
        if (!outdated.isEmpty()) {
            reread.accept(outdated);
        }
    }

    private void readInserted() {
        if (insertedAreUnread) {
            insertedAreUnread = false;
            read(edits.tracked(EntityEntry::isExistsInDatabase));
        }
    }

    private void read(List<Object> entities) {
        WrittenRows.ifReadable(entities.stream().filter(inserted).toList(), edits, session.vendor(), ofOneClass -> {
            WrittenRows.noteHidden(ofOneClass, edits);
            reread.accept(ofOneClass);
        });
    }

    private List<Object> compare(
            List<Object> entities, Predicate<Attribute> wanted, BiPredicate<Object, @Nullable Sides> differs) {
        List<Object> readable = edits.stored(entities).stream()
                .filter(entity -> !Boolean.FALSE.equals(edits.mapping(entity).readable()))
                .toList();
        if (readable.isEmpty()) {
            return readable;
        }
        try (StoredRows rows = StoredRows.of(edits)) {
            rows.read(readable);
            return readable.stream()
                    .filter(entity -> differs.test(entity, rows.sides(entity, wanted)))
                    .toList();
        }
    }

    private EntityEntry entry(Object entity) {
        return edits.context().getEntry(entity);
    }

    /** A query that returns an entity names its table and all its eager columns, unless it selects every column. */
    private static boolean mayReturn(Sql sql, EntityPersister persister) {
        List<String> columns = new ArrayList<>();
        persister.forEachAttributeMapping(attribute -> {
            if (attribute instanceof BasicValuedModelPart basic
                    && !basic.isFormula()
                    && basic.getMappedFetchOptions().getTiming() == FetchTiming.IMMEDIATE) {
                columns.add(Tables.plain(basic.getSelectionExpression()));
            }
        });
        return Arrays.stream(persister.getPropertySpaces()).anyMatch(table -> sql.mentions(Set.of(Tables.plain(table))))
                && (sql.selectsEveryColumn() || columns.stream().allMatch(column -> sql.mentions(Set.of(column))));
    }
}
