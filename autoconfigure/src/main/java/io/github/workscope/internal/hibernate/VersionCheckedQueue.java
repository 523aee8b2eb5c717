package io.github.workscope.internal.hibernate;

import org.hibernate.StaleObjectStateException;
import org.hibernate.action.internal.EntityDeleteAction;
import org.hibernate.action.internal.EntityUpdateAction;
import org.hibernate.engine.spi.ActionQueue;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.event.spi.EventSource;
import org.jspecify.annotations.Nullable;

/**
 * Hibernate's queue of writes, which also refuses to write an entity that has been given an older version than was loaded.
 * Applications copy a form's version onto an entity to have it checked, and Hibernate would ignore it.
 */
class VersionCheckedQueue extends ActionQueue {

    private final EventSource session;

    VersionCheckedQueue(EventSource session) {
        super(session);
        this.session = session;
    }

    @Override
    public void addAction(EntityUpdateAction action) {
        checkVersion(action.getInstance());
        super.addAction(action);
    }

    @Override
    public void addAction(EntityDeleteAction action) {
        checkVersion(action.getInstance());
        super.addAction(action);
    }

    private void checkVersion(@Nullable Object entity) {
        EntityEntry entry =
                entity == null ? null : session.getPersistenceContextInternal().getEntry(entity);
        if (entity != null && entry != null && Entities.hasOlderVersion(entity, entry)) {
            throw new StaleObjectStateException(entry.getEntityName(), entry.getId());
        }
    }
}
