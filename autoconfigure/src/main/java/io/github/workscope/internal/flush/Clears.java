package io.github.workscope.internal.flush;

import io.github.workscope.internal.changes.Changes;
import io.github.workscope.internal.changes.EntityValues;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.mapping.Attribute;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.Values;
import io.github.workscope.internal.merge.Sides;
import io.github.workscope.internal.merge.StoredRows;
import io.github.workscope.internal.sql.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.logging.LogFactory;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.query.sqm.function.SqmFunctionRegistry;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the clears of one save. A cleared session reads each row when the work next reaches it, whereas a screen keeps
 * its entities and reads them at the clear. The two differ if one of the work's statements changes a row in between, which
 * makes its entity outdated. If the work cannot have reached that entity yet, a look-up by id reads it again. Otherwise neither
 * the old values nor the new ones are sure to be right, and the work may write nothing more until it clears again.
 */
public final class Clears {

    private final ScreenSession session;
    private final SessionEdits edits;
    private final Predicate<Object> inserted;
    private final Consumer<List<Object>> reread;
    private final Function<Object, RuntimeException> refusal;

    /** The entities that have lived through the last clear. */
    private Set<Object> kept = Set.of();

    private Reach reach;

    /** Those of them that the work has found by their ids. A cleared session would hold them too, but for their lazy values. */
    private final Set<Object> found = Values.identitySet();

    private final List<Object> updated = new ArrayList<>();
    private final Set<Object> written = Values.identitySet();
    private final Set<Object> outdated = Values.identitySet();

    /** The outdated entities whose rows have been deleted. No query returns those. */
    private final Set<Object> gone = Values.identitySet();

    private boolean insertedAreUnread;
    private boolean mustCompare;
    private boolean mustCheckWrites;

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
        this.reach = new Reach(edits, kept);
    }

    /** The rows that the save has inserted wait until they are needed, or a loop of inserts would read each many times. */
    public void cleared() {
        List<Object> doubtful = outdatedWithinReach();
        if (!doubtful.isEmpty() && (mustCheckWrites || Changes.exist(edits))) {
            throw refusal.apply(doubtful.get(0));
        }
        warnOf(doubtful);

        List<Object> stored = edits.tracked(EntityEntry::isExistsInDatabase);
        List<Object> earlier = stored.stream().filter(inserted.negate()).toList();
        if (!earlier.isEmpty()) {
            reread.accept(earlier);
        }
        kept = Values.identitySet(stored);
        reach = new Reach(edits, kept);
        found.clear();
        written.clear();
        outdated.clear();
        insertedAreUnread = true;
        mustCompare = false;
        mustCheckWrites = false;
    }

    /** The work is about to look something up. */
    public void beforeLookUp() {
        if (session.isTransactionInProgress()) {
            readInserted();
            findOutdated();
        }
    }

    /** The work is about to get entities in a way that does not show which. */
    public void beforeFindingAny() {
        kept.forEach(reach::add);
    }

    /** The work is about to refresh or detach entities, which may be the outdated ones. */
    public void beforeEntitiesLeave() {
        mustCompare |= !outdated.isEmpty();
    }

    /** An entity has been loaded, and may lead to those that were kept. */
    public void loaded(Object entity) {
        if (!kept.isEmpty()) {
            reach.add(entity);
        }
    }

    /**
     * The work has asked for an entity by its id.
     *
     * @param isReference whether a cleared session would have given it a proxy, and read the row later
     */
    public void found(Object result, boolean isReference) {
        Object entity = kept.isEmpty() ? null : Values.tracked(result, session);
        if (entity == null) {
            return;
        }
        if (outdated.contains(entity)
                && !gone.contains(entity)
                && !reach.follow().contains(entity)) {
            reread.accept(List.of(entity));
            outdated.remove(entity);
        }
        if (isReference) {
            reach.add(entity);
        } else {
            hold(entity);
        }
    }

    /** The work has merged a copy into an entity. */
    public void mergedInto(Object result) {
        Object entity = kept.isEmpty() ? null : Values.tracked(result, session);
        if (entity != null) {
            hold(entity);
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
        if (mayLoad && sql.kind() != Sql.Kind.WRITE) {
            for (Object entity : edits.stored(outdated)) {
                if (!found.contains(entity)
                        && !gone.contains(entity)
                        && Reach.mayReturn(sql, edits.mapping(entity).persister())) {
                    throw refusal.apply(entity);
                }
            }
            reach.addResultsOf(sql);
        }
        mustCompare |= sql.kind() == Sql.Kind.WRITE || callsUnknownFunction(sql);
    }

    /** A flush may follow, which would write the outdated columns of an edited entity too. */
    public void beforeFlush() {
        if (insertedAreUnread && session.isTransactionInProgress()) {
            read(edits.stored(edits.touched()));
        }
    }

    /** Some write has been queued, whose values the work may have taken from any entity within its reach. */
    public void writeQueued() {
        mustCheckWrites |= mustCompare || !outdated.isEmpty();
    }

    /** An entity's update has been queued. */
    public void updateQueued(Object entity) {
        if (kept.contains(entity) && !written.contains(entity)) {
            updated.add(entity);
        }
    }

    /** Checks the queued writes. The work's own statements need not raise a version, so that check does not see them. */
    public void beforeWriting() {
        reach.follow();
        List<Object> doubtful = mustCheckWrites ? outdatedWithinReach() : List.of();
        mustCheckWrites = false;
        if (doubtful.isEmpty()) {
            doubtful = compare(
                    updated.stream()
                            .filter(entity -> edits.mapping(entity).persister().isVersioned())
                            .toList(),
                    Attribute::isUpdatableColumn,
                    (entity, sides) -> sides != null && sides.overwritesWithinVersion(entry(entity), session));
        }
        if (!doubtful.isEmpty()) {
            throw refusal.apply(doubtful.get(0));
        }
        written.addAll(updated);
        found.addAll(updated);
        updated.clear();
    }

    /** The work has ended and everything is written, so the entities can safely take their rows' values. */
    public void beforeCommit() {
        beforeLookUp();
        List<Object> doubtful = outdatedWithinReach();
        if (!doubtful.isEmpty() && mustCheckWrites) {
            throw refusal.apply(doubtful.get(0));
        }
        warnOf(doubtful);
        if (!outdated.isEmpty()) {
            reread.accept(edits.stored(outdated));
        }
    }

    private void hold(Object entity) {
        if (outdated.contains(entity) && !found.contains(entity)) {
            throw refusal.apply(entity);
        }
        reach.add(entity);
        found.add(entity);
    }

    private List<Object> outdatedWithinReach() {
        if (reach.isEmpty()) {
            return List.of();
        }
        findOutdated();
        return outdated.isEmpty()
                ? List.of()
                : edits.stored(outdated).stream()
                        .filter(reach.follow()::contains)
                        .toList();
    }

    private void findOutdated() {
        if (mustCompare) {
            mustCompare = false;
            gone.clear();
            outdated.clear();
            outdated.addAll(compare(
                    kept.stream()
                            .filter(entity -> !(insertedAreUnread && inserted.test(entity)))
                            .toList(),
                    attribute -> true,
                    (entity, sides) -> sides == null
                            ? !found.contains(entity) && gone.add(entity)
                            : sides.attributes().stream().anyMatch(attribute -> isOutdated(sides, attribute))));
        }
    }

    private boolean isOutdated(Sides sides, Attribute attribute) {
        if (!sides.changed(attribute)) {
            return false;
        }
        if (attribute.isCollection()) {
            // A child with an IDENTITY id is inserted before a flush brings its parent's collection up to date.
            return !attribute.isInverse()
                    || !earlierChildren(sides.theirs().before(), attribute)
                            .equals(earlierChildren(sides.theirs().after(), attribute));
        }
        boolean[] lazy = edits.mapping(sides.entity()).persister().getPropertyLaziness();
        return !found.contains(sides.entity()) || lazy[attribute.root().index()];
    }

    private Set<Object> earlierChildren(EntityValues values, Attribute collection) {
        List<Object> children = new ArrayList<>();
        Values.forEachReference(collection.type(), values.get(collection), session, children::add);
        return children.stream()
                .filter(child -> {
                    Object own = Values.tracked(child, session);
                    return own == null || !inserted.test(own);
                })
                .map(child -> Values.identity(child, session))
                .collect(Collectors.toSet());
    }

    /** Nothing has been stored through the session, but the work may have shown the old values or passed them to a statement. */
    private void warnOf(List<Object> doubtful) {
        for (Object entity : doubtful) {
            Mapping mapping = edits.mapping(entity);
            if (mapping.isFirstWarning("outdated")) {
                LogFactory.getLog(Clears.class)
                        .warn(
                                "The row of a " + mapping.persister().getEntityName()
                                        + " changed after a save had cleared its session and looked entities up. If the save read that entity before it cleared again, it saw the old values. Clear straight after a bulk or JDBC update.");
            }
        }
    }

    /** One of the application's own functions may write. */
    private boolean callsUnknownFunction(Sql sql) {
        SqmFunctionRegistry builtIn = session.getFactory().getQueryEngine().getSqmFunctionRegistry();
        return sql.sources().functions().stream().anyMatch(name -> builtIn.findFunctionDescriptor(name) == null);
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
}
