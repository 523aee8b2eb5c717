package io.github.workscope.internal.hibernate;

import io.github.workscope.Change;
import java.util.function.Supplier;
import org.hibernate.action.internal.BulkOperationCleanupAction;
import org.hibernate.action.internal.EntityDeleteAction;
import org.hibernate.action.internal.EntityIdentityInsertAction;
import org.hibernate.action.internal.EntityInsertAction;
import org.hibernate.action.internal.EntityUpdateAction;
import org.hibernate.action.internal.OrphanRemovalAction;
import org.hibernate.engine.spi.ActionQueue;
import org.hibernate.event.spi.EventSource;

/** Hibernate's queue of writes, which reports what is put into it and when it is about to run. */
final class WatchedQueue extends ActionQueue {

    private final Supplier<WriteHooks> hooks;

    /** The session makes its queue in its constructor, before it has hooks. */
    WatchedQueue(EventSource session, Supplier<WriteHooks> hooks) {
        super(session);
        this.hooks = hooks;
    }

    @Override
    public void addAction(EntityInsertAction action) {
        hooks.get().queued(action.getInstance(), Change.Kind.ADDED);
        super.addAction(action);
    }

    @Override
    public void addAction(EntityIdentityInsertAction action) {
        hooks.get().queued(action.getInstance(), Change.Kind.ADDED);
        if (!action.isEarlyInsert()) {
            hooks.get().queuedWithoutId();
        }
        super.addAction(action);
    }

    @Override
    public void addAction(EntityUpdateAction action) {
        hooks.get().queued(action.getInstance(), Change.Kind.CHANGED);
        super.addAction(action);
    }

    @Override
    public void addAction(EntityDeleteAction action) {
        hooks.get().queued(action.getInstance(), Change.Kind.REMOVED);
        super.addAction(action);
    }

    @Override
    public void addAction(OrphanRemovalAction action) {
        hooks.get().queued(action.getInstance(), Change.Kind.REMOVED);
        super.addAction(action);
    }

    @Override
    public void addAction(BulkOperationCleanupAction action) {
        hooks.get().bulkUpdated(action.getPropertySpaces());
        super.addAction(action);
    }

    @Override
    public void prepareActions() {
        hooks.get().beforeWriting();
        super.prepareActions();
    }
}
