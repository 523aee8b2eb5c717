package io.github.workscope;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The pending edits of one screen. Nothing is written before a save, and a failed save keeps every edit.
 *
 * <p>Inject it into a view model, or get one from {@link Workscopes}. Any thread may call it. Callers take turns: one
 * that waits longer than {@code workscope.viewmodel.lock-timeout} gets a {@link ScreenBusyException}. After its end,
 * methods that need the unit throw {@link ScopeEndedException}.
 *
 * <p>Applications do not implement this interface: it may gain methods.
 */
public interface UnitOfWork extends AutoCloseable {

    /**
     * Returns a bean bound to this unit. A view model or prototype is made once per unit and destroyed with it. Calls on
     * a bean that cannot be proxied, such as one of a final class, need {@link #run}.
     */
    <T> T getBean(Class<T> type);

    /** Runs work inside this unit, with the caller's transaction set aside. It saves nothing. */
    void run(Runnable work);

    /** Like {@link #run}, with a result. */
    <R extends @Nullable Object> R call(Supplier<R> work);

    /** Tells whether a save would write anything. */
    boolean hasChanges();

    /** Lists the pending edits. */
    List<Change> changes();

    /**
     * Writes every pending edit in one transaction, and stays open. It has committed when it returns, unless it is
     * called inside another save, which it joins. When it throws, the entities are as they were before.
     *
     * @throws SaveConflictException if someone else changed a row that this save would write
     */
    void save();

    /**
     * Like {@link #save()}, running work first inside the saving transaction, where flushes, bulk updates, JDBC updates
     * and locks are allowed. If the save fails, what the work did is undone.
     */
    void save(Runnable work);

    /**
     * Runs work that reads as if this unit had saved. It writes the pending edits in a transaction, runs the work there, and
     * always rolls back. Afterwards the entities are as they were, whatever the work did to them. Entities in the result are
     * this unit's own objects, and a {@code Stream} is read to its end first. Edits that cannot be written throw what a save
     * would.
     *
     * <p>Inside a save or another preview the work may only read. If it throws there, that save fails.
     */
    <R extends @Nullable Object> R preview(Supplier<R> work);

    /**
     * Throws what {@link #save()} would throw, and stores nothing. It publishes no domain event and runs no commit callback, so
     * it does not find their failures.
     */
    void validate();

    /**
     * Reads the loaded entities again, into the same objects, and keeps the edits. An attribute that someone else also
     * changed stays a conflict for the next save.
     */
    void refresh();

    /**
     * Like {@link #refresh}, and it also joins equal edits, and both sides' additions and removals in every kind of collection.
     * It writes nothing.
     *
     * @return the conflicts that remain, which a save would throw until each is {@linkplain #resolve resolved}
     * @throws WorkscopeException during a save
     */
    List<Conflict> merge();

    /**
     * Reads the loaded entities again, into the same objects, and drops the edits and savepoints.
     *
     * @throws WorkscopeException during a save
     */
    void revert();

    /**
     * Settles one entity's conflict against the row as it is now. It writes nothing: save afterwards.
     *
     * @throws WorkscopeException during a save, for an entity that this unit has not loaded, and for {@link
     *     Resolution#KEEP_MINE} of edits whose row has been deleted, or of a deletion that a required association prevents
     */
    void resolve(Object entity, Resolution resolution);

    /**
     * Marks the present edits, so that later ones can be dropped alone.
     *
     * @throws WorkscopeException during a save
     */
    Savepoint savepoint();

    /**
     * Returns a name for one of this unit's entities, which may be new. It is opaque and safe in a URL, and stays the same for
     * as long as this unit lives.
     *
     * @throws WorkscopeException for an object that is no entity, or is a detached one that this unit has not loaded
     */
    String keyOf(Object entity);

    /**
     * Returns the entity that {@link #keyOf} named.
     *
     * @throws WorkscopeException if this unit did not give out the key, the entity is of another type, or it is not part of
     *     what a save would leave stored: it has been removed, or is new and nothing holds it
     */
    <T> T entityOf(String key, Class<T> type);

    /**
     * Returns the id under which {@link Drafts} lists and resumes this screen. For a tab's screen it is the value of
     * {@code _screen}. Nobody can guess it, so keep it out of logs. It never waits.
     */
    String id();

    /**
     * Gives this screen a label for {@link Drafts#list}, such as the name of what it edits. A label of the same name is replaced.
     *
     * @throws WorkscopeException for more than 20 labels, or a name or value of more than 1,000 characters
     */
    void label(String name, String value);

    /** Saves, then ends this unit. A failed save leaves it open. */
    void complete();

    /** Ends this unit without writing. It does nothing if the unit has ended. */
    void discard();

    /**
     * Ends this unit without writing, and logs a warning if it had edits. With {@code workscope.viewmodel.on-close=save}
     * it saves first, unless the last call on the unit threw; if that save fails, it throws and the unit still ends. It
     * does nothing if the unit has ended.
     */
    @Override
    void close();

    /** Tells whether this unit has not yet ended. It never waits. */
    boolean isOpen();

    /** Tells whether a thread, this one included, is inside this unit now. It never waits. */
    boolean isBusy();
}
