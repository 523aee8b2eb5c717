package io.github.workscope.internal.hibernate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.hibernate.action.internal.BulkOperationCleanupAction;
import org.hibernate.action.internal.EntityDeleteAction;
import org.hibernate.action.internal.EntityIdentityInsertAction;
import org.hibernate.action.internal.EntityInsertAction;
import org.hibernate.action.internal.EntityUpdateAction;
import org.hibernate.action.internal.OrphanRemovalAction;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityKey;
import org.jspecify.annotations.Nullable;

/** Hibernate's queue of writes, which reports what is put into it and when it is about to run. */
final class WatchedQueue extends VersionCheckedQueue {

    private final ScopedSession session;
    private final Supplier<WriteHooks> hooks;

    /** Hibernate deletes these first, and would then fail to update them. */
    private final Set<Object> deletedFirst = Collections.newSetFromMap(new IdentityHashMap<>(1));

    /** The deletes that are not known to have succeeded. A batch of them fails only after its entities have left the session. */
    private final List<EntityDeleteAction> unconfirmed = new ArrayList<>();

    /** The session makes its queue in its constructor, before it has hooks. */
    WatchedQueue(ScopedSession session, Supplier<WriteHooks> hooks) {
        super(session);
        this.session = session;
        this.hooks = hooks;
    }

    boolean deletesFirst(Object entity) {
        return deletedFirst.contains(entity);
    }

    /** Finds the entity of a delete that is queued, or was when a flush failed. */
    @Nullable
    Object deletedUnder(EntityKey key) {
        return unconfirmed.stream()
                .filter(delete -> key.equals(session.generateEntityKey(delete.getId(), delete.getPersister())))
                .findFirst()
                .map(EntityDeleteAction::getInstance)
                .orElse(null);
    }

    @Override
    public void addAction(EntityInsertAction action) {
        hooks.get().insertQueued(action.getInstance());
        super.addAction(action);
    }

    @Override
    public void addAction(EntityIdentityInsertAction action) {
        hooks.get().insertQueued(action.getInstance());
        super.addAction(action);
    }

    @Override
    public void addAction(EntityUpdateAction action) {
        if (!deletedFirst.contains(action.getInstance())) {
            hooks.get().updateQueued(action.getInstance());
            super.addAction(action);
        }
    }

    @Override
    public void addAction(EntityDeleteAction action) {
        hooks.get().deleteQueued(action.getInstance());
        unconfirmed.add(action);
        super.addAction(action);
    }

    @Override
    public void addAction(OrphanRemovalAction action) {
        deletedFirst.add(action.getInstance());
        hooks.get().deleteQueued(action.getInstance());
        unconfirmed.add(action);
        super.addAction(action);
    }

    @Override
    public void addAction(BulkOperationCleanupAction action) {
        hooks.get().bulkUpdated(action.getPropertySpaces());
        super.addAction(action);
    }

    /** Hibernate calls this before each insert that it runs at once to get an id, even if nothing is queued. */
    @Override
    public void executeInserts() {
        Runnable done = session.beginOwnWork();
        try {
            hooks.get().beforeEarlyInserts();
            super.executeInserts();
        } finally {
            done.run();
        }
    }

    @Override
    public void sortActions() {
        hooks.get().afterDirtyChecks();
        super.sortActions();
    }

    @Override
    public void prepareActions() {
        hooks.get().beforeWriting();
        super.prepareActions();
    }

    @Override
    public void executeActions() {
        super.executeActions();
        deletedFirst.clear();
        unconfirmed.clear();
        hooks.get().afterWriting();
    }

    @Override
    public void unScheduleDeletion(EntityEntry entry, Object entity) {
        deletedFirst.remove(entity);
        super.unScheduleDeletion(entry, entity);
    }

    @Override
    public void clear() {
        deletedFirst.clear();
        unconfirmed.clear();
        super.clear();
    }
}
