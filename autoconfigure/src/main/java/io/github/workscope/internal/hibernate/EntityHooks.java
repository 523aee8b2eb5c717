package io.github.workscope.internal.hibernate;

/** What a {@link ScreenSession} reports before entities enter it, leave it or are overwritten. */
public interface EntityHooks extends SessionHooks {

    /** An entity has been loaded, and its own callbacks have not run yet. */
    void afterLoad(Object entity);

    /** An entity is about to be persisted, by the application or by a cascade. Returns false to skip it. */
    boolean beforePersist(Object entity, boolean byCascade);

    /** A flush is about to cascade to an entity, which persists it if it is new. */
    void beforeFlushCascade(Object entity);

    /** The application removes an entity. The hook runs Hibernate's removal of it. */
    void remove(Object entity, Runnable removal);

    /** A cascade or an orphan rule deletes an entity. The hook runs Hibernate's deletion, or skips it. */
    void cascadeRemove(Object entity, Runnable deletion);

    /** Decides whether a child stays in an unread list that had it already, now that it has been added there and removed again. */
    boolean onlyTakesAdditionBack(Object child, String role);

    /** A deleted child is taken out of a list that has been loaded only to add to it. */
    void leftUnreadList(Object child);

    /** An entity is about to be detached. */
    void beforeEvict(Object entity);

    /** Runs the action that overwrites an entity with its row. */
    void aroundRefresh(Object entity, Runnable refresh);

    /** Another object's values have been merged into an entity. */
    void afterMergingCopy(Object target);

    /** The application wants an optimistic lock on an entity, and the session has no transaction to hold it. */
    void lockAtTheSave(Object entity);

    /** A query is about to run, or an entity is about to be looked for by its id. */
    void beforeLookUp();

    /** The application is about to find an entity by its id, or to ask for a reference to it. */
    void beforeFinding(String entityName, Object id);

    /** The application is about to load several entities by their ids, and the session will not see which. */
    void beforeMultiLoad();

    /** The application has found an entity by its id, or asked for a reference to it. */
    void found(Object entity, boolean isReference);

    /** Someone asked to empty the session. The session calls this instead of doing so. */
    void insteadOfClear();
}
