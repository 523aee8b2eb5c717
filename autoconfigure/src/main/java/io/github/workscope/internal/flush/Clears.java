package io.github.workscope.internal.flush;

import io.github.workscope.internal.changes.EditMark;
import io.github.workscope.internal.changes.Graph;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.hibernate.ScreenSession;
import io.github.workscope.internal.mapping.Mapping;
import io.github.workscope.internal.mapping.Values;
import io.github.workscope.internal.sql.Sql;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.logging.LogFactory;
import org.hibernate.engine.spi.CascadingAction;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.query.sqm.function.SqmFunctionRegistry;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the clears of one save. A cleared session reads each row when the work next reaches it, whereas a screen keeps
 * its entities and reads them at the clear. The two differ if one of the work's statements changes a row in between, which
 * makes its entity outdated. If the work cannot have reached that entity yet, a look-up by id reads it again. Otherwise neither
 * the old values nor the new ones are sure to be right, so whatever is edited or flushed before the next clear is refused.
 */
public final class Clears {

    private static final String OLD_VALUES =
            "The row of a %s changed after a save had cleared its session and looked entities up. If the save read that entity before it cleared again, it saw the old values. Clear straight after a bulk or JDBC update.";
    private static final String SEVERAL_UPDATES =
            "A save cleared its session, looked entities up and ran several updates with no clear between them. If it read a %s between two of them, it saw the old values. Clear straight after a bulk or JDBC update.";
    private static final String OLD_CHILDREN =
            "A save cleared its session and then linked or unlinked a child without changing the loaded collection of its %s. If the save read that collection, it saw the old children. Change both sides of the association, or flush and clear again.";

    private final ScreenSession session;
    private final SessionEdits edits;
    private final Predicate<Object> inserted;
    private final Consumer<List<Object>> merge;
    private final Function<Object, RuntimeException> refusal;

    private KeptEntities kept;
    private Reach reach;

    /** The edits that were pending before any entity could be outdated. Null until the work has run a statement. */
    private @Nullable EditMark earlierEdits;

    /** Whether it is this class that loads entities now, and not the work. */
    private boolean rereading;

    /** Whether the last clear has put off reading the rows that the save has inserted. */
    private boolean insertedAreUnread;

    /** Whether a statement has run since the kept entities were last compared with their rows. */
    private boolean mustCompare;

    /** Whether something was edited or queued while an entity may have been outdated. */
    private boolean mustCheckWrites;

    /** Whether any write has been queued since the last clear. */
    private boolean hasWritten;

    /**
     * Starts with no clear.
     *
     * @param inserted tells which entities the save has inserted
     * @param merge reads entities again, and keeps their edits
     * @param refusal makes the error for the use of an outdated entity
     */
    public Clears(
            ScreenSession session,
            SessionEdits edits,
            Predicate<Object> inserted,
            Consumer<List<Object>> merge,
            Function<Object, RuntimeException> refusal) {
        this.session = session;
        this.edits = edits;
        this.inserted = inserted;
        this.merge = merge;
        this.refusal = refusal;
        this.kept = new KeptEntities(List.of(), edits, inserted);
        this.reach = new Reach(edits, kept.all());
    }

    /** The rows that the save has inserted wait until they are needed, or a loop of inserts would read each many times. */
    public void cleared() {
        checkEdits();
        warnOf(outdatedWithinReach(), OLD_VALUES);

        List<Object> earlier = edits.tracked(EntityEntry::isExistsInDatabase).stream()
                .filter(inserted.negate())
                .toList();
        if (!earlier.isEmpty()) {
            reread(earlier);
        }
        kept = new KeptEntities(edits.tracked(EntityEntry::isExistsInDatabase), edits, inserted);
        reach = new Reach(edits, kept.all());
        earlierEdits = null;
        insertedAreUnread = true;
        mustCompare = false;
        mustCheckWrites = false;
        hasWritten = false;
    }

    /** Reads entities again. What that loads counts as kept, since a cleared session would load it later. */
    public void reread(List<Object> entities) {
        boolean outer = rereading;
        rereading = true;
        try {
            merge.accept(entities);
        } finally {
            rereading = outer;
        }
    }

    /** The work is about to look something up. */
    public void beforeLookUp() {
        if (session.isTransactionInProgress()) {
            readInserted();
            findOutdated();
        }
    }

    /** The work is about to ask for an entity by its id. A lock would check its version, so this cannot wait until it has. */
    public void beforeFinding(String entityName, Object id) {
        if (kept.outdated().isEmpty()) {
            return;
        }
        EntityPersister persister = session.getFactory().getMappingMetamodel().getEntityDescriptor(entityName);
        Object entity = persister.getIdentifierType().getReturnedClass().isInstance(id)
                ? edits.context().getEntity(session.generateEntityKey(id, persister))
                : null;
        if (entity != null
                && kept.outdated().contains(entity)
                && !kept.isGone(entity)
                && !reach.follow().contains(entity)) {
            reread(List.of(entity));
            kept.outdated().remove(entity);
        }
    }

    /** The work is about to get entities in a way that does not show which. */
    public void beforeFindingAny() {
        kept.all().forEach(reach::add);
    }

    /** The work is about to refresh or detach an entity. Afterwards nothing shows that it, or a child of it, was outdated. */
    public void beforeLeaving(Object entity, CascadingAction<?> action) {
        checkEdits();
        if (mayBeOutdated() && !reach.isEmpty()) {
            List<Object> leaving = Graph.cascade(List.of(entity), action, edits).stream()
                    .filter(this::isCompared)
                    .toList();
            warnOf(withinReach(kept.outdatedAmong(leaving)), OLD_VALUES);
        }
        mustCompare |= !kept.outdated().isEmpty();
    }

    /** An entity has been loaded, and may lead to those that were kept. */
    public void loaded(Object entity) {
        if (kept.all().isEmpty()) {
            return;
        }
        if (rereading) {
            kept.all().add(entity);
            reach.keptHaveChanged();
        } else {
            reach.add(entity);
        }
    }

    /**
     * The work has asked for an entity by its id, or merged a copy into it.
     *
     * @param isReference whether a cleared session would have given it a proxy, and read the row later
     */
    public void found(Object result, boolean isReference) {
        Object entity = kept.all().isEmpty() ? null : Values.tracked(result, session);
        if (entity == null) {
            return;
        }
        if (!isReference) {
            if (kept.wouldBeRead(entity)) {
                throw refusal.apply(entity);
            }
            kept.found(entity);
        }
        reach.add(entity);
    }

    /**
     * The work is about to run a statement of its own.
     *
     * @param mayLoad whether it is Hibernate that runs it, so that its result may hold entities
     */
    public void beforeStatement(String text, boolean mayLoad) {
        if (kept.all().isEmpty()) {
            return;
        }
        Sql sql = new Sql(text, session.vendor());
        boolean writes = sql.kind() == Sql.Kind.WRITE;
        if (mayLoad && !writes) {
            beforeQuery(sql);
        }
        if (!writes && !callsUnknownFunction(sql)) {
            return;
        }
        if (mayBeOutdated() && !reach.isEmpty() && edits.context().isLoadFinished()) {
            boolean showsTables = writes && !sql.mentions(Set.of("call"));
            session.operate(() -> beforeAnotherUpdate(showsTables ? reach.keptInTablesOf(sql) : kept.all()));
        }
        if (!mayBeOutdated()) {
            earlierEdits = new EditMark(edits);
        }
        mustCompare = true;
    }

    /** A flush may follow, which would write the outdated columns of an edited entity too. */
    public void beforeFlush() {
        if (insertedAreUnread && session.isTransactionInProgress()) {
            read(edits.stored(edits.touched()));
        }
    }

    /** Some write has been queued, whose values the work may have taken from any entity within its reach. */
    public void writeQueued() {
        mustCheckWrites |= mayBeOutdated();
        hasWritten = true;
    }

    /** An entity's update has been queued. */
    public void updateQueued(Object entity) {
        kept.updateQueued(entity);
    }

    /** Checks the queued writes. */
    public void beforeWriting() {
        reach.follow();
        checkWrites();
        refuseAny(kept.overwriting());
        kept.updatesWritten();
    }

    /** The work has ended and everything is written, so the entities can safely take their rows' values. */
    public void beforeCommit() {
        beforeLookUp();
        checkWrites();
        warnOf(outdatedWithinReach(), OLD_VALUES);
        if (!kept.outdated().isEmpty()) {
            reread(edits.stored(kept.outdated()));
        }
        List<Object> behind = hasWritten ? kept.withOtherChildren(reach.follow()) : List.of();
        if (!behind.isEmpty()) {
            warnOf(behind, OLD_CHILDREN);
            reread(behind);
        }
    }

    private void beforeQuery(Sql sql) {
        refuseAny(edits.stored(kept.outdated()).stream()
                .filter(entity -> kept.wouldBeRead(entity)
                        && !kept.isGone(entity)
                        && Reach.mayReturn(sql, edits.mapping(entity).persister()))
                .toList());
        reach.addResultsOf(sql);
    }

    /**
     * A statement may put the old values of some entities back, and leave no sign that they were ever wrong. Reading their rows
     * before each statement would be too slow for a loop, so those that have not been compared count as outdated.
     */
    private void beforeAnotherUpdate(Collection<Object> targets) {
        if (!targets.isEmpty()) {
            checkEdits();
            warnOf(
                    withinReach(targets.stream()
                            .filter(entity -> mustCompare || kept.outdated().contains(entity))
                            .toList()),
                    SEVERAL_UPDATES);
        }
    }

    /** Checks the writes, and the edits that no flush has seen yet. */
    private void checkEdits() {
        mustCheckWrites = mustCheckWrites
                || (mayBeOutdated() && !reach.isEmpty() && earlierEdits != null && earlierEdits.hasLaterEdits());
        checkWrites();
    }

    private void checkWrites() {
        if (mustCheckWrites) {
            refuseAny(outdatedWithinReach());
            mustCheckWrites = false;
        }
    }

    private void refuseAny(List<Object> entities) {
        if (!entities.isEmpty()) {
            throw refusal.apply(entities.get(0));
        }
    }

    private boolean mayBeOutdated() {
        return mustCompare || !kept.outdated().isEmpty();
    }

    private List<Object> outdatedWithinReach() {
        if (reach.isEmpty()) {
            return List.of();
        }
        findOutdated();
        return withinReach(kept.outdated());
    }

    private List<Object> withinReach(Collection<Object> entities) {
        return entities.isEmpty()
                ? List.of()
                : edits.stored(entities).stream()
                        .filter(reach.follow()::contains)
                        .toList();
    }

    private void findOutdated() {
        if (mustCompare) {
            mustCompare = false;
            kept.findOutdated(this::isCompared);
        }
    }

    private boolean isCompared(Object entity) {
        return !(insertedAreUnread && inserted.test(entity));
    }

    /** Nothing shows whether the work has read these entities, and it is most often right. */
    private void warnOf(List<Object> doubtful, String warning) {
        for (Object entity : doubtful) {
            Mapping mapping = edits.mapping(entity);
            if (mapping.isFirstWarning(warning)) {
                LogFactory.getLog(Clears.class)
                        .warn(warning.formatted(mapping.persister().getEntityName()));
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
            reread(ofOneClass);
        });
    }
}
