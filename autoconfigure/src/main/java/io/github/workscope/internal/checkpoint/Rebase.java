package io.github.workscope.internal.checkpoint;

import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.RowIds;
import java.io.Serializable;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.collection.spi.PersistentIdentifierBag;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.collection.CollectionPersister;
import org.jspecify.annotations.Nullable;

/** Tells Hibernate that a collection's stored rows are now different ones. */
public final class Rebase {

    private Rebase() {}

    /**
     * Makes a wrapper hold some contents as if it had just loaded them.
     *
     * @param wrapper the wrapper that has stood for the stored rows so far, if any
     * @param rowIds the ids of an id bag's rows
     * @return that wrapper, or a new one if it cannot take the contents, as an array of another length cannot
     */
    public static PersistentCollection<?> onto(
            Object owner,
            @Nullable PersistentCollection<?> wrapper,
            Contents stored,
            @Nullable RowIds rowIds,
            CollectionPersister persister,
            SessionImplementor session) {

        PersistentCollection<?> target = wrapper;
        if (target == null || !stored.tryWriteTo(target)) {
            target = wrap(stored.toCollection(persister), persister, session);
            target.setOwner(owner);
        }
        if (wrapper != null) {
            Entities.forget(wrapper, session);
        }
        if (target instanceof PersistentIdentifierBag<?> bag && rowIds != null) {
            rowIds.writeTo(bag);
        }
        Serializable snapshot = persister.isMutable() ? target.getSnapshot(persister) : null;
        CollectionState.Tracking tracking = new CollectionState.Tracking(
                target, Entities.collectionKey(owner, persister, session), snapshot, false);
        new CollectionState(target, persister, null, null, tracking).reattach(session);
        return target;
    }

    @SuppressWarnings("removal") // The mapping model wraps only the collection kinds that Hibernate itself defines.
    private static PersistentCollection<?> wrap(
            Object collection, CollectionPersister persister, SessionImplementor session) {
        return persister.getCollectionType().wrap(session, collection);
    }
}
