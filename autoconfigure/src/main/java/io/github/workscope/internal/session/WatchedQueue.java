package io.github.workscope.internal.session;

import io.github.workscope.Change;
import org.hibernate.action.internal.BulkOperationCleanupAction;
import org.hibernate.action.internal.EntityDeleteAction;
import org.hibernate.action.internal.EntityIdentityInsertAction;
import org.hibernate.action.internal.EntityInsertAction;
import org.hibernate.action.internal.EntityUpdateAction;
import org.hibernate.action.internal.OrphanRemovalAction;
import org.hibernate.engine.spi.ActionQueue;

/** Hibernate's queue of writes, which tells a screen what is about to be written. */
final class WatchedQueue extends ActionQueue {

    private final DraftSession session;

    WatchedQueue(DraftSession session) {
        super(session);
        this.session = session;
    }

    @Override
    public void addAction(EntityInsertAction action) {
        note(action.getInstance(), Change.Kind.ADDED);
        super.addAction(action);
    }

    @Override
    public void addAction(EntityIdentityInsertAction action) {
        note(action.getInstance(), Change.Kind.ADDED);
        SaveWrites save = session.save();
        if (save != null && !action.isEarlyInsert()) {
            save.queuedWithoutId();
        }
        super.addAction(action);
    }

    @Override
    public void addAction(EntityUpdateAction action) {
        note(action.getInstance(), Change.Kind.CHANGED);
        super.addAction(action);
    }

    @Override
    public void addAction(EntityDeleteAction action) {
        note(action.getInstance(), Change.Kind.REMOVED);
        super.addAction(action);
    }

    @Override
    public void addAction(OrphanRemovalAction action) {
        note(action.getInstance(), Change.Kind.REMOVED);
        super.addAction(action);
    }

    @Override
    public void addAction(BulkOperationCleanupAction action) {
        SaveWrites save = session.save();
        if (save != null) {
            save.bulkUpdated(action.getPropertySpaces());
        }
        super.addAction(action);
    }

    @Override
    public void prepareActions() {
        SaveWrites save = session.save();
        if (save != null) {
            save.beforeWriting();
        }
        super.prepareActions();
    }

    private void note(Object entity, Change.Kind kind) {
        if (kind == Change.Kind.ADDED) {
            session.beforeInsert(entity);
        }
        SaveWrites save = session.save();
        if (save != null) {
            save.queued(entity, kind);
        }
    }
}
